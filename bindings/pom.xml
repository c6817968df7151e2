<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.epsfactor</groupId>
    <artifactId>epsfactor-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>epsfactor-native</artifactId>
  <name>epsfactor native back end</name>

  <dependencies>
    <dependency>
      <groupId>org.epsfactor</groupId>
      <artifactId>epsfactor</artifactId>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
      <version>5.18.1</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <!-- The shared library, if make has built it, in the folder where JNA looks for it. -->
      <resource>
        <directory>${root}/native/build/lib</directory>
      </resource>
    </resources>
  </build>
</project>
