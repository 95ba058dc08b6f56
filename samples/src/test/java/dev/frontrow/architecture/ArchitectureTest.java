package dev.frontrow.architecture;

import static com.tngtech.archunit.core.domain.JavaModifier.PROTECTED;
import static com.tngtech.archunit.core.domain.JavaModifier.PUBLIC;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** The arrows between the modules, and what each one shows to a game. */
class ArchitectureTest {
    /** A published module: what it may require besides the JDK and JSpecify, and the packages that are API. */
    record Library(String folder, Set<String> uses, Set<String> api) {
        Path classes() {
            return Checkout.ROOT.resolve(folder).resolve("target/classes");
        }

        ModuleDescriptor descriptor() {
            return ModuleFinder.of(classes()).findAll().iterator().next().descriptor();
        }

        @Override
        public String toString() {
            return folder;
        }
    }

    static final List<Library> LIBRARIES = List.of(
            new Library(
                    "engine-core",
                    Set.of("org.joml"),
                    Set.of("dev.frontrow", "dev.frontrow.scene", "dev.frontrow.settings", "dev.frontrow.streaming")),
            new Library(
                    "memory",
                    Set.of("dev.frontrow.core", "org.lwjgl.vulkan", "org.lwjgl.vma"),
                    Set.of("dev.frontrow.memory")),
            new Library(
                    "render-vulkan",
                    Set.of("dev.frontrow.core", "dev.frontrow.memory", "org.lwjgl.vulkan"),
                    Set.of("dev.frontrow.device", "dev.frontrow.render")),
            new Library(
                    "shaders",
                    Set.of("dev.frontrow.core", "dev.frontrow.render", "org.lwjgl.shaderc"),
                    Set.of("dev.frontrow.shaders")),
            new Library(
                    "assets",
                    Set.of(
                            "dev.frontrow.core",
                            "com.fasterxml.jackson.core",
                            "org.lwjgl.ktx",
                            "org.lwjgl.meshoptimizer",
                            "org.lwjgl.stb"),
                    Set.of("dev.frontrow.assets")),
            new Library(
                    "window",
                    Set.of("dev.frontrow.core", "org.lwjgl.glfw", "org.lwjgl.vulkan"),
                    Set.of("dev.frontrow.window")),
            new Library("simulator", Set.of("org.lwjgl.vulkan"), Set.of("dev.frontrow.simulator")));

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importPaths(LIBRARIES.stream().map(Library::classes).toList());

    private static final Set<String> API =
            LIBRARIES.stream().flatMap(library -> library.api.stream()).collect(Collectors.toSet());

    @ParameterizedTest
    @FieldSource("LIBRARIES")
    void theArrowsPointOneWay(Library library) {
        assertThat(library.descriptor().requires())
                .map(ModuleDescriptor.Requires::name)
                .filteredOn(name -> !name.matches("java\\..*|jdk\\.jfr|org\\.jspecify"))
                .isSubsetOf(library.uses);
    }

    @ParameterizedTest
    @FieldSource("LIBRARIES")
    void nothingInternalIsExportedOrOpened(Library library) {
        ModuleDescriptor module = library.descriptor();

        assertThat(module.exports())
                .filteredOn(export -> !export.isQualified())
                .map(ModuleDescriptor.Exports::source)
                .isNotEmpty()
                .isSubsetOf(library.api);
        assertThat(module.exports())
                .flatMap(ModuleDescriptor.Exports::targets)
                .allMatch(friend -> friend.startsWith("dev.frontrow."));
        assertThat(module.isOpen()).isFalse();
        assertThat(module.opens()).isEmpty();
    }

    @Test
    void noSignatureOfTheApiNamesAnInternalType() {
        var leaks = new ArrayList<String>();
        List<JavaClass> api = CLASSES.stream().filter(ArchitectureTest::isApi).toList();
        for (JavaClass type : api) {
            type.getMembers().stream()
                    .filter(ArchitectureTest::isVisible)
                    .forEach(member -> member.getAllInvolvedRawTypes().stream()
                            .filter(ArchitectureTest::isInternal)
                            .forEach(named -> leaks.add(member.getFullName() + " names " + named.getName())));
            type.getClassHierarchy().stream()
                    .filter(ArchitectureTest::isInternal)
                    .forEach(parent -> leaks.add(type.getName() + " extends " + parent.getName()));
            type.getAllRawInterfaces().stream()
                    .filter(ArchitectureTest::isInternal)
                    .forEach(parent -> leaks.add(type.getName() + " implements " + parent.getName()));
        }
        assertThat(api).isNotEmpty();
        assertThat(leaks).isEmpty();
    }

    @Test
    void theCoreAndTheMemoryPolicyHaveNoVulkanTypes() {
        Set<String> core = LIBRARIES.get(0).descriptor().packages();
        for (String[] packages : List.of(core.toArray(String[]::new), new String[] {"dev.frontrow.memory.policy"})) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages)
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage("org.lwjgl..", "dev.frontrow.memory", "dev.frontrow.memory.driver")
                    .check(CLASSES);
        }
    }

    @Test
    void deviceCreationNeedsNoRenderer() {
        noClasses()
                .that()
                .resideInAPackage("dev.frontrow.device..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.frontrow.render..")
                .check(CLASSES);
    }

    @ParameterizedTest
    @FieldSource("LIBRARIES")
    void theBomNamesEveryLibrary(Library library) {
        assertThat(Checkout.ROOT.resolve("bom/pom.xml")).content().contains(">frontrow-" + library.folder + "<");
    }

    @Test
    void noTwoClassesShareAName() {
        Stream<String> programs = Stream.of("samples", "benchmarks");
        List<String> names = Stream.concat(LIBRARIES.stream().map(Library::folder), programs)
                .flatMap(folder -> Checkout.files(Checkout.ROOT.resolve(folder + "/src/main/java"), ".java").stream())
                .map(file -> file.getFileName().toString())
                .filter(name -> !name.endsWith("-info.java"))
                .toList();

        assertThat(names.stream().filter(name -> names.indexOf(name) != names.lastIndexOf(name)))
                .isEmpty();
    }

    private static boolean isVisible(HasModifiers element) {
        return element.getModifiers().contains(PUBLIC) || element.getModifiers().contains(PROTECTED);
    }

    private static boolean isApi(JavaClass type) {
        return API.contains(type.getPackageName())
                && isVisible(type)
                && type.getEnclosingClass().map(ArchitectureTest::isApi).orElse(true);
    }

    private static boolean isInternal(JavaClass type) {
        return type.getPackageName().startsWith("dev.frontrow") && !isApi(type.getBaseComponentType());
    }
}
