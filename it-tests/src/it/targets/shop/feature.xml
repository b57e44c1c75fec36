<?xml version="1.0" encoding="UTF-8"?>
<features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="shop">
  <feature name="shop" version="${project.version}">
    <bundle>mvn:org.example/money/${project.version}</bundle>
    <bundle>mvn:org.example/shop/${project.version}</bundle>
  </feature>
  <feature name="unpublished" version="1">
    <bundle>mvn:org.example/unpublished/2</bundle>
  </feature>
</features>
