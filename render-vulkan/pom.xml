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

  <artifactId>frontrow-render-vulkan</artifactId>
  <description>Device creation with the queue priority ladder, and the renderer.</description>

  <properties>
    <unpublished>false</unpublished>
    <radv.phase>test</radv.phase>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.frontrow</groupId>
      <artifactId>frontrow-engine-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.frontrow</groupId>
      <artifactId>frontrow-memory</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.frontrow</groupId>
      <artifactId>frontrow-simulator</artifactId>
      <scope>test</scope>
    </dependency>
    <!-- Only the build compiles shaders, so a game never sees this. -->
    <dependency>
      <groupId>org.lwjgl</groupId>
      <artifactId>lwjgl-shaderc</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <!-- A game's own shaders are compiled into these. -->
      <resource>
        <directory>src/main/glsl</directory>
        <includes>
          <include>*.glsl</include>
        </includes>
        <targetPath>dev/frontrow/render/glsl</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- So that the tests can account for native memory: LWJGL counts its own, and the heap stays as it is. -->
          <argLine>${java.options} ${test.options} -Dorg.lwjgl.util.DebugAllocator=true -Dorg.lwjgl.util.DebugAllocator.fast=true -Xms512m -Xmx512m -XX:+AlwaysPreTouch</argLine>
        </configuration>
      </plugin>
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
              <commandlineArgs>${java.options} -XX:TieredStopAtLevel=1 -cp %classpath src/build/java/dev/frontrow/build/CompileShaders.java src/main/glsl target/classes/dev/frontrow/render/pipeline</commandlineArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>natives</id>
      <activation>
        <jdk>[17,)</jdk>
      </activation>
      <dependencies>
        <!-- On the compile class path, where the shader compiler runs. -->
        <dependency>
          <groupId>org.lwjgl</groupId>
          <artifactId>lwjgl</artifactId>
          <classifier>${lwjgl.natives}</classifier>
          <scope>compile</scope>
        </dependency>
        <dependency>
          <groupId>org.lwjgl</groupId>
          <artifactId>lwjgl-shaderc</artifactId>
          <classifier>${lwjgl.natives}</classifier>
          <scope>provided</scope>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <id>lint</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-enforcer-plugin</artifactId>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
