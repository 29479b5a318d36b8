<?php
// Evaluates XPath with PHP's DOMXPath. workers.py describes the requests.

declare(strict_types=1);

use Symfony\Component\CssSelector\CssSelectorConverter;
use Symfony\Component\CssSelector\Exception\ExceptionInterface;

function tree(DOMNode $parent): array
{
    $nodes = [];
    foreach ($parent->childNodes as $node) {
        if ($node instanceof DOMElement) {
            $attributes = array_map(fn ($it) => [$it->nodeName, $it->value], iterator_to_array($node->attributes, false));
            $nodes[] = [$node->nodeName, $attributes, tree($node)];
        } elseif ($parent instanceof DOMElement) {
            $nodes[] = $node instanceof DOMComment ? null : $node->data;
        }
    }
    return $nodes;
}

function label(DOMNode|Dom\Node $node): string
{
    return match (true) {
        $node instanceof DOMElement, $node instanceof Dom\Element => $node->getAttribute('n'),
        $node instanceof DOMAttr => $node->ownerElement->getAttribute('n') . '@' . $node->value,
        default => "[$node->textContent]",
    };
}

function labels(DOMXPath|Dom\XPath $engine, DOMNode|Dom\Node $context, string $xpath): string
{
    $nodes = $engine->query($xpath, $context);
    return $nodes === false
        ? 'error: ' . libxml_get_last_error()->message
        : implode(' ', array_map('label', iterator_to_array($nodes)));
}

function by_symfony(DOMXPath $engine, DOMNode $context, string $selector): string
{
    require_once 'Symfony/Component/CssSelector/autoload.php';
    try {
        return labels($engine, $context, (new CssSelectorConverter())->toXPath($selector));
    } catch (ExceptionInterface $error) {
        return 'error: ' . $error->getMessage();
    }
}

libxml_use_internal_errors(true);
$document = new DOMDocument();
while (($line = fgets(STDIN)) !== false) {
    $fields = array_map('base64_decode', explode(',', $line));
    if ($fields[0] === 'load' && $fields[1] === 'html5') {
        $document = Dom\HTMLDocument::createFromString($fields[2]);
        $reply = ['null'];
    } elseif ($fields[0] === 'load') {
        // Without a declaration the parser reads Latin-1.
        $document->loadHTML('<?xml encoding="UTF-8">' . $fields[2]);
        $reply = [json_encode(tree($document), JSON_THROW_ON_ERROR)];
    } else {
        $engine = $document instanceof DOMDocument ? new DOMXPath($document) : new Dom\XPath($document);
        $context = $engine->query($fields[1], $document)->item(0);
        $select = $fields[0] === 'css' ? by_symfony(...) : labels(...);
        $reply = array_map(fn ($text) => $select($engine, $context, $text), array_slice($fields, 2));
    }
    libxml_clear_errors();
    echo implode(',', array_map('base64_encode', $reply)), "\n";
}
