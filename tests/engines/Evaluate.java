import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.StringJoiner;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/**
 * Evaluates XPath with the JDK's engine, or with the factory class that the argument names.
 *
 * <p>An input line is "D" and a document, "C" and a path to the context node, or "X" and an
 * expression. Each expression prints the "n" attributes of the elements that it selects.
 */
public final class Evaluate {
    private Evaluate() {}

    public static void main(String[] args) throws Exception {
        XPathFactory factory = args.length == 0
                ? XPathFactory.newDefaultInstance()
                : (XPathFactory) Class.forName(args[0]).getConstructor().newInstance();
        XPath xpath = factory.newXPath();
        DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultNSInstance();
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        Node document = null;
        Node context = null;
        for (String line = input.readLine(); line != null; line = input.readLine()) {
            String text = line.substring(1);
            if (line.startsWith("D")) {
                document = parsers.newDocumentBuilder().parse(new InputSource(new StringReader(text)));
            } else if (line.startsWith("C")) {
                context = (Node) xpath.evaluate(text, document, XPathConstants.NODE);
            } else {
                System.out.println(select(xpath, text, context));
            }
        }
    }

    private static String select(XPath xpath, String expression, Node context) {
        try {
            NodeList nodes = (NodeList) xpath.evaluate(expression, context, XPathConstants.NODESET);
            StringJoiner labels = new StringJoiner(" ");
            for (int i = 0; i < nodes.getLength(); i++) {
                labels.add(((Element) nodes.item(i)).getAttribute("n"));
            }
            return labels.toString();
        } catch (XPathExpressionException | RuntimeException error) {
            return "error: " + String.valueOf(error.getMessage()).replace('\n', ' ');
        }
    }
}
