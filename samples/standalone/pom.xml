<?xml version="1.0" encoding="UTF-8"?>
<!-- A game's own project. Install Frontrow first, copy this folder anywhere, and run: mvn -q compile exec:exec -->
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>com.example</groupId>
  <artifactId>hello-frontrow</artifactId>
  <version>0.1</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <allow.unsafe/>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.frontrow</groupId>
        <artifactId>frontrow-bom</artifactId>
        <version>1.1.0</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>dev.frontrow</groupId>
      <artifactId>frontrow-render-vulkan</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.frontrow</groupId>
      <artifactId>frontrow-assets</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <configuration>
          <executable>${java.home}/bin/java</executable>
          <commandlineArgs>--enable-native-access=ALL-UNNAMED ${allow.unsafe} -cp %classpath com.example.Hello</commandlineArgs>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Newer JDKs warn when LWJGL or JOML uses sun.misc.Unsafe. -->
    <profile>
      <id>jdk-24</id>
      <activation>
        <jdk>[24,)</jdk>
      </activation>
      <properties>
        <allow.unsafe>--sun-misc-unsafe-memory-access=allow</allow.unsafe>
      </properties>
    </profile>
  </profiles>
</project>
