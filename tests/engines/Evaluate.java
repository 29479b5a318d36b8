import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.ErrorListener;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.stream.StreamResult;
import javax.xml.transform.stream.StreamSource;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.Attr;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/**
 * Evaluates XPath with the JDK's engine, or with the factory class that the argument names. XSLT
 * runs in the processor on the class path, or else the JDK's. workers.py describes the requests.
 */
public final class Evaluate {
    private final XPath xpath;
    private String xml;
    private Node document;

    private Evaluate(XPath xpath) {
        this.xpath = xpath;
    }

    public static void main(String[] args) throws Exception {
        XPathFactory factory = args.length == 0
                ? XPathFactory.newDefaultInstance()
                : (XPathFactory) Class.forName(args[0]).getConstructor().newInstance();
        Evaluate engine = new Evaluate(factory.newXPath());
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String line = input.readLine(); line != null; line = input.readLine()) {
            List<String> fields = Arrays.stream(line.split(",", -1))
                    .map(field -> new String(Base64.getDecoder().decode(field), UTF_8))
                    .toList();
            System.out.println(engine.reply(fields)
                    .map(field -> Base64.getEncoder().encodeToString(field.getBytes(UTF_8)))
                    .collect(Collectors.joining(",")));
        }
    }

    private Stream<String> reply(List<String> fields) throws Exception {
        switch (fields.get(0)) {
            case "load":
                xml = fields.get(2);
                document = DocumentBuilderFactory.newDefaultNSInstance()
                        .newDocumentBuilder()
                        .parse(new InputSource(new StringReader(xml)));
                return Stream.of("null");
            case "select":
                Node context = (Node) xpath.evaluate(fields.get(1), document, XPathConstants.NODE);
                return fields.stream().skip(2).map(expression -> select(expression, context));
            default:
                return fields.stream().skip(1).map(this::transform);
        }
    }

    private String select(String expression, Node context) {
        try {
            NodeList nodes = (NodeList) xpath.evaluate(expression, context, XPathConstants.NODESET);
            StringJoiner labels = new StringJoiner(" ");
            for (int i = 0; i < nodes.getLength(); i++) {
                labels.add(label(nodes.item(i)));
            }
            return labels.toString();
        } catch (XPathExpressionException | RuntimeException error) {
            return "error: " + error.getMessage();
        }
    }

    private String transform(String stylesheet) {
        try {
            StringWriter output = new StringWriter();
            TransformerFactory factory = TransformerFactory.newInstance();
            factory.setErrorListener(new Quiet());
            factory.newTransformer(new StreamSource(new StringReader(stylesheet)))
                    .transform(new StreamSource(new StringReader(xml)), new StreamResult(output));
            return output.toString();
        } catch (TransformerException | RuntimeException | LinkageError error) {
            return "error: " + error.getMessage();
        }
    }

    /** Saxon warns of each pattern that can match nothing. */
    private static final class Quiet implements ErrorListener {
        @Override
        public void warning(TransformerException warning) {}

        @Override
        public void error(TransformerException error) throws TransformerException {
            throw error;
        }

        @Override
        public void fatalError(TransformerException error) throws TransformerException {
            throw error;
        }
    }

    private static String label(Node node) {
        if (node instanceof Element element) {
            return element.getAttribute("n");
        }
        if (node instanceof Attr attribute) {
            return label(attribute.getOwnerElement()) + "@" + attribute.getValue();
        }
        return "[" + node.getNodeValue() + "]";
    }
}
