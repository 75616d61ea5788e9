<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.arithjit</groupId>
    <artifactId>arithjit-spark-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../spark-parent/pom.xml</relativePath>
  </parent>

  <artifactId>arithjit-spark-3.5</artifactId>
  <description>The sources and tests of arithjit-spark, built for Spark 3.5 and Scala 2.12.</description>

  <properties>
    <spark35.version>3.5.10</spark35.version>
    <spark.more.sources>${spark.sources}/main/java</spark.more.sources>
    <skipTests>true</skipTests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.12</artifactId>
      <version>${spark35.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <testSourceDirectory>${spark.sources}/test/java</testSourceDirectory>
    <testResources>
      <testResource>
        <directory>${spark.sources}/test/resources</directory>
      </testResource>
    </testResources>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>slow</id>
      <properties>
        <skipTests>false</skipTests>
        <other.bundle>../spark/target/arithjit-spark-${project.version}-bundle.jar</other.bundle>
      </properties>
      <dependencies>
        <!-- Has the other bundle built first, for the test that loads it on the wrong Spark. -->
        <dependency>
          <groupId>org.arithjit</groupId>
          <artifactId>arithjit-spark</artifactId>
          <version>${project.version}</version>
          <type>pom</type>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
    <!-- Spark 3.5 supports no JDK after 17. This must come last, to override the profile above. -->
    <profile>
      <id>jdk-too-new</id>
      <activation>
        <jdk>[18,)</jdk>
      </activation>
      <properties>
        <skipTests>true</skipTests>
      </properties>
    </profile>
  </profiles>
</project>
