<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN"
    "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout is the formatter's job. These rules are about what it cannot see. -->
<module name="Checker">
  <property name="charset" value="UTF-8"/>

  <!-- The formatter leaves comments and strings as long as they are. -->
  <module name="LineLength">
    <property name="max" value="120"/>
  </module>
  <module name="FileLength">
    <property name="max" value="300"/>
  </module>

  <module name="TreeWalker">
    <!-- Names -->
    <module name="PackageName"/>
    <module name="TypeName"/>
    <module name="MethodName"/>
    <module name="MemberName"/>
    <module name="ConstantName"/>
    <module name="StaticVariableName"/>
    <module name="ParameterName"/>
    <module name="LambdaParameterName"/>
    <module name="LocalVariableName"/>
    <module name="LocalFinalVariableName"/>
    <module name="OuterTypeFilename"/>

    <!-- Imports -->
    <module name="AvoidStarImport"/>
    <module name="IllegalImport"/>
    <module name="RedundantImport"/>
    <module name="UnusedImports"/>

    <!-- Likely mistakes -->
    <module name="CovariantEquals"/>
    <module name="EqualsHashCode"/>
    <module name="StringLiteralEquality"/>
    <module name="EmptyStatement"/>
    <module name="EmptyCatchBlock"/>
    <module name="FallThrough"/>
    <module name="MissingSwitchDefault"/>
    <module name="MissingOverride"/>
    <module name="InnerAssignment"/>
    <module name="ParameterAssignment"/>
    <module name="IllegalCatch"/>
    <module name="NeedBraces"/>
    <module name="UnusedLocalVariable"/>

    <!-- Shape -->
    <module name="OneTopLevelClass"/>
    <module name="FinalClass"/>
    <module name="HideUtilityClassConstructor"/>
    <module name="VisibilityModifier">
      <property name="ignoreAnnotationCanonicalNames" value="org.junit.jupiter.api.io.TempDir"/>
    </module>
    <module name="RedundantModifier">
      <!-- Not on constructors: a framework may need a public one in a class that is not public. -->
      <property name="tokens" value="METHOD_DEF, VARIABLE_DEF, ANNOTATION_FIELD_DEF, INTERFACE_DEF, ENUM_DEF, RESOURCE"/>
    </module>
    <module name="MultipleVariableDeclarations"/>
    <module name="SimplifyBooleanExpression"/>
    <module name="SimplifyBooleanReturn"/>
    <module name="MethodLength">
      <property name="max" value="50"/>
    </module>
    <module name="CyclomaticComplexity">
      <property name="switchBlockAsSingleDecisionPoint" value="true"/>
    </module>

    <!-- Documentation -->
    <module name="MissingJavadocType">
      <property name="scope" value="package"/>
    </module>
    <module name="InvalidJavadocPosition"/>
    <module name="TodoComment">
      <property name="format" value="TODO|FIXME"/>
    </module>

    <!-- Linking the first lambda costs a fresh JVM more than most goals take. -->
    <module name="IllegalToken">
      <property name="id" value="NoLambdas"/>
      <property name="tokens" value="LAMBDA, METHOD_REF"/>
    </module>
    <!-- The methods of Maven's Transporter declare Exception. -->
    <module name="SuppressionXpathSingleFilter">
      <property name="checks" value="IllegalCatch"/>
      <property name="files" value="Transfer\.java$"/>
    </module>
    <module name="SuppressionXpathSingleFilter">
      <property name="id" value="NoLambdas"/>
      <property name="files" value="^(?!.*[\\/](java-shim|maven-plugin|maven-extension)[\\/]src[\\/]main[\\/])"/>
    </module>
    <!-- The exception for denied native access is not in Java 8. -->
    <module name="SuppressionXpathSingleFilter">
      <property name="checks" value="IllegalCatch"/>
      <property name="files" value="NativeLibrary.java"/>
    </module>
  </module>
</module>
