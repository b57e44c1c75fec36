<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="text"/>
  <xsl:param name="title"/>
  <xsl:template match="/report">
    <xsl:value-of select="concat($title, ' of ', bundles/bundle/headers/bundleName, ' in ', season, document('end.xml'))"/>
  </xsl:template>
</xsl:stylesheet>
