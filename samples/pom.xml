<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.frontrow</groupId>
    <artifactId>frontrow-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>frontrow-samples</artifactId>
  <description>The command line, the demo and short samples.</description>

  <properties>
    <radv.phase>test</radv.phase>
    <!-- These tests share one display, with its keyboard focus. -->
    <test.jvms>1</test.jvms>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.frontrow</groupId>
      <artifactId>frontrow-render-vulkan</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.frontrow</groupId>
      <artifactId>frontrow-assets</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.frontrow</groupId>
      <artifactId>frontrow-window</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.frontrow</groupId>
      <artifactId>frontrow-simulator</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.frontrow</groupId>
      <artifactId>frontrow-shaders</artifactId>
    </dependency>
    <!-- On the compile class path too, where the build compiles the engine sample's shaders. -->
    <dependency>
      <groupId>org.lwjgl</groupId>
      <artifactId>lwjgl-shaderc</artifactId>
      <classifier>${lwjgl.natives}</classifier>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.17</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>compile-shaders</id>
            <phase>compile</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <classpathScope>compile</classpathScope>
              <commandlineArgs>${java.options} -XX:TieredStopAtLevel=1 -cp %classpath ../render-vulkan/src/build/java/dev/frontrow/build/CompileShaders.java src/main/glsl target/classes/dev/frontrow/samples/engine</commandlineArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- In place of the launcher: mvn -q -pl samples -Prun compile -Dargs=doctor -->
    <profile>
      <id>run</id>
      <properties>
        <args/>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>compile</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <workingDirectory>${session.executionRootDirectory}</workingDirectory>
                  <commandlineArgs>${java.options} ${first.thread} -cp %classpath dev.frontrow.samples.cli.Main ${args}</commandlineArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
