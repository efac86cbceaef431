<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.steadycall.Steadycall</id>
  <name>Steadycall</name>
  <summary>Video calls that hold the delay you choose</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <description>
    <p>
      Steadycall makes encrypted video calls straight from one computer to another, with no account.
      Send someone your link, and they can join from Steadycall or from a browser.
    </p>
    <p>It keeps the delay short on a busy network, and has a pane in which testers can set that delay.</p>
  </description>
  <launchable type="desktop-id">steadycall.desktop</launchable>
  <provides>
    <binary>steadycall</binary>
  </provides>
  <content_rating type="oars-1.1">
    <content_attribute id="social-audio">intense</content_attribute>
  </content_rating>
  <releases>
    <release version="@VERSION@" date="@DAY@"/>
  </releases>
</component>
