<?xml version="1.0" encoding="UTF-8"?>
<component-set>
  <components>
    <component>
      <role>org.sonatype.plexus.build.incremental.BuildContext</role>
      <implementation>org.example.ide.PrintingContext</implementation>
    </component>
  </components>
</component-set>
