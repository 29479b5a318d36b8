# Evaluates XPath with Nokogiri. workers.py describes the requests.

require "json"
require "nokogiri"

PARSERS = {
  "xml" => ->(markup) { Nokogiri::XML(markup) },
  "html4" => ->(markup) { Nokogiri::HTML4(markup, nil, "UTF-8") },
  "html5" => ->(markup) { Nokogiri::HTML5(markup) },
  "html4 fragment" => ->(markup) { Nokogiri::HTML4.fragment(markup) },
  "html5 fragment" => ->(markup) { Nokogiri::HTML5.fragment(markup) },
}.freeze

def attribute_name(node)
  [node.namespace&.prefix, node.name].compact.uniq.join(":")
end

def tree(parent)
  parent.children.grep_v(Nokogiri::XML::DTD).map do |node|
    next node.comment? ? nil : node.content unless node.element?

    [node.name, node.attribute_nodes.map { |it| [attribute_name(it), it.value] }, tree(node)]
  end
end

def label(node)
  case node
  when Nokogiri::XML::Element then node["n"]
  when Nokogiri::XML::Attr then "#{node.parent["n"]}@#{node.value}"
  else "[#{node.content}]"
  end
end

def labels
  yield.map { |node| label(node) }.join(" ")
rescue Nokogiri::SyntaxError, RuntimeError => e
  "error: #{e.message}"
end

$stdout.sync = true
top = nil
$stdin.each_line(chomp: true) do |line|
  request, first, *rest = line.split(",", -1).map { |field| field.unpack1("m0").force_encoding("UTF-8") }
  if request == "load"
    top = PARSERS.fetch(first).call(rest.first)
    reply = [JSON.generate(tree(top), max_nesting: false)]
  else
    context = first == "." ? top : top.at_xpath(first)
    context = Nokogiri::XML::NodeSet.new(top, [context]) if request == "css on a set"
    reply = rest.map { |text| labels { request == "select" ? context.xpath(text) : context.css(text) } }
  end
  puts reply.map { |field| [field].pack("m0") }.join(",")
end
