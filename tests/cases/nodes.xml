<nodes xmlns:tag="urn:example:tag" name="network">
  <node name="Server" IPv4Address="10.0.0.123" address="10.0.0.123" capabilities="secure 1" tag:os="Linux"/>
  <node name="server-Ä" IPv6Address="fd00::0123" address="fd00::0123" capabilities="insecure" tag.os="linux" tag.7="1"/>
  <node name="Host" description="Old box; exclude from CI" IPv6Address=""/>
</nodes>
