<fleet>
  <group name="prod">
    <group name="cluster">
      <host name="web-1" class="nixos" env="prod" system="x86_64-linux" httpPort="80"/>
      <group name="edge"><host name="web" class="nixos-unstable" env="staging"/></group>
    </group>
    <host name="lb-prod" class="nixos proxy" env="prod" system="aarch64-linux" addr="10.0.0.1">
      <user name="alice" class="admin homeManager" sshKeys=""/>
    </host>
  </group>
  <host name="web-2" class="nixos" env="dev"><group name="staff"><user name="bob" class="admin"/></group></host>
</fleet>
