<?xml version="1.0"?>
<!DOCTYPE feed [<!ENTITY shop "Café &amp; Co">]>
<feed xmlns="http://www.w3.org/2005/Atom" xmlns:dc="http://purl.org/dc/elements/1.1/">
  <entry><title>&shop;</title><dc:subject xml:lang="fr">Thé</dc:subject></entry>
  <entry><title><![CDATA[1 < 2]]></title></entry>
</feed>
