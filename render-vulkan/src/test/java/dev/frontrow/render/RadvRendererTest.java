package dev.frontrow.render;

import static dev.frontrow.render.Props.RED;
import static dev.frontrow.render.Props.WHITE;
import static dev.frontrow.render.Props.at;
import static dev.frontrow.render.Props.colorOf;
import static dev.frontrow.render.Props.painted;
import static dev.frontrow.render.Props.plain;
import static dev.frontrow.render.Props.poster;
import static dev.frontrow.render.Props.supplied;
import static dev.frontrow.render.Props.unlit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Environment;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Lens;
import dev.frontrow.scene.Light;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.MorphTarget;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import dev.frontrow.settings.MemoryMode;
import dev.frontrow.simulator.DriverProfile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.joml.Vector3f;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The renderer on AMD's driver, which compiles the shaders and records the commands but executes nothing, so these
 * tests check no pixels. Closing a {@link Stage} fails on a validation error or a leak.
 */
@Tag("radv-only")
class RadvRendererTest {
    private static final String GPU = System.getenv().getOrDefault("AMDGPU_GPU_ID", "");
    private static final float APART = 200;

    @Test
    void aDiscreteGpuIsManagedAndAnIntegratedOneIsStatic() {
        try (var stage = onRadv()) {
            boolean integrated = List.of("vangogh", "renoir").contains(GPU);

            assertThat(stage.renderer.allocator().mode())
                    .isEqualTo(integrated ? MemoryMode.STATIC : MemoryMode.MANAGED);
        }
    }

    @Test
    void everyKindOfVertexAndMaterialCompilesAndIsDrawn() {
        try (var stage = onRadv()) {
            List<Model> models = everyKindOfModel();
            models.forEach(stage.scene::add);
            var white = new Vector3f(1);
            var down = new Vector3f(0, 0, -1);
            stage.scene.add(Model.of(Light.directional(white, 1, down)));
            stage.scene.add(Model.of(Light.point(white, 1, new Vector3f(0, 0, 1))));
            stage.scene.add(Model.of(Light.spot(white, 1, new Vector3f(0, 0, 1), down, 0.2f, 0.5f)));
            stage.renderer.setEnvironment(Environment.DAYLIGHT.withHaze(50));

            stage.frames(1);

            assertThat(stage.renderer.statistics().parts()).isEqualTo(models.size());
        }
    }

    @Test
    void everyPassRunsAndFollowsAChangeOfMsaa() {
        try (var stage = onRadv()) {
            var game = new EveryFeature(stage.renderer);
            Mesh face = Props.square()
                    .add(MorphTarget.named("smile").with(Mesh.Attribute.UV0, new float[8]))
                    .build();
            Model.Builder coated = Model.builder("coated");
            coated.node("Face")
                    .add(
                            face,
                            Material.builder("coat")
                                    .clearcoat(1, 0)
                                    .ior(2)
                                    .transmission(0.1f)
                                    .volume(1, new Vector3f(1), 1)
                                    .alphaMode(Material.AlphaMode.MASK)
                                    .build());
            stage.scene.add(coated.build());
            game.use(EveryFeature.allBut(EveryFeature.Option.MSAA)).frames(3);
            game.use(EveryFeature.allBut()).frames(3);
            // Two views see all seven parts, and the camera of the texture sees five.
            assertThat(stage.renderer.statistics().parts()).isEqualTo(2 * 7 + 5);
            assertThat(stage.driver.allocationNamed("shadow maps")).isPresent();
            assertThat(stage.renderer.exposure())
                    .as("with samples that are all black")
                    .isOne();
        }
    }

    @Test
    void everyDesktopTextureFormatIsUploadedWithItsMipLevels() {
        try (var stage = onRadv()) {
            var textures = new ArrayList<Texture>();
            for (TextureFormat format : EnumSet.range(TextureFormat.RGBA8, TextureFormat.BC7)) {
                var layout = new TextureLayout(format, 100, 60, 7);
                Texture texture = supplied(format.name(), layout, bytes -> bytes.put(new byte[bytes.remaining()]));
                textures.add(texture);
                stage.scene.add(poster(texture));
            }

            stage.frames(1);

            assertThat(textures).allMatch(texture -> isInVideoMemory(stage, texture));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 8})
    void thePictureFollowsEveryResize(int samples) {
        try (var stage = onRadv(builder -> builder.samples(samples).anisotropy(16))) {
            stage.scene.add(poster(plain("poster", 16, RED)));

            for (int[] size : new int[][] {{640, 360}, {1, 1}, {333, 777}}) {
                stage.renderer.resize(0, 0);
                stage.frames(1);
                stage.renderer.resize(size[0], size[1]);
                Picture picture = stage.shoot();

                assertThat(new int[] {picture.width(), picture.height()}).isEqualTo(size);
                assertThat(stage.renderer.statistics().parts()).isOne();
            }
        }
    }

    @Test
    void underASmallBudgetWhatIsSeenMovesIntoVideoMemory() {
        try (var stage = onRadv("memory.mode=managed", "memory.budget=12M", "textures.streaming=off")) {
            var posters = new ArrayList<Texture>();
            for (int i = 0; i < 16; i++) {
                posters.add(plain("poster " + i, 512, colorOf(i)));
                stage.scene.add(poster(posters.get(i)), at(i * APART, 0, 0));
            }

            for (int i = 0; i < posters.size(); i++) {
                Texture seen = posters.get(i);
                stage.camera.lookAt(new Vector3f(i * APART, 0, 1), new Vector3f(i * APART, 0, 0));
                stage.frames(1);

                assertThat(stage.framesUntil(() -> isInVideoMemory(stage, seen)))
                        .isLessThan(60);
            }
            assertThat(stage.renderer.allocator().statistics().movedBytes()).isPositive();
            assertThat(posters).anyMatch(poster -> !isInVideoMemory(stage, poster));
        }
    }

    @Test
    void mipLevelsStreamInAndOutAndEmptyFeedbackLeavesItToTheFrustum() {
        try (var stage = onRadv("memory.budget=12M")) {
            var posters = new ArrayList<Texture>();
            for (int i = 0; i < 6; i++) {
                posters.add(new LevelledSource("poster " + i, 1024).texture);
                stage.scene.add(poster(posters.get(i)), at(i * APART, 0, 0));
            }
            stage.camera.setLens(new Lens.Perspective(0.05f, 0.1f, 20));

            for (int i = 0; i < posters.size(); i++) {
                Texture seen = posters.get(i);
                stage.camera.lookAt(new Vector3f(i * APART, 0, 1), new Vector3f(i * APART, 0, 0));
                stage.framesUntil(() -> stage.renderer.residentLevel(seen).orElse(9) == 0);
                stage.frames(10);

                assertThat(stage.renderer.whereabouts(seen).orElseThrow().demand())
                        .isEqualTo(30 / 32f);
            }
            assertThat(stage.renderer.residentLevel(posters.get(0)).orElseThrow())
                    .isPositive();
            assertThat(stage.driver.allocationNamed("occlusion flags")).isPresent();
        }
    }

    @Test
    void modelsThatStreamInAndOutLeaveNothingBehind() {
        try (var stage = onRadv()) {
            // Twice, because each staging buffer is created when its first turn comes.
            streamInAndOut(stage);
            streamInAndOut(stage);
            int resources = stage.renderer.allocator().statistics().resources();

            streamInAndOut(stage);
            streamInAndOut(stage);

            assertThat(stage.renderer.allocator().statistics().resources()).isEqualTo(resources);
        }
    }

    @Test
    void steadyFramesCreateUploadAndMoveNothing() {
        try (var stage = onRadv()) {
            for (int i = 0; i < 3; i++) {
                stage.scene.add(poster(plain("poster " + i, 64, colorOf(i))), at(0, 0, -i));
            }
            stage.frames(5);
            Map<String, ?> objects = stage.driver.liveObjects();
            long uploaded = stage.renderer.statistics().uploadedBytes();

            stage.frames(30);

            assertThat(stage.driver.liveObjects()).isEqualTo(objects);
            assertThat(stage.renderer.statistics().uploadedBytes()).isEqualTo(uploaded);
            assertThat(stage.renderer.allocator().statistics().movedBytes()).isZero();
        }
    }

    /** Each attribute, topology, map and alpha mode at least once. A new feature of the shaders belongs here. */
    private static List<Model> everyKindOfModel() {
        Texture map = painted("map", ColorSpace.LINEAR, 4, 4, (x, y) -> WHITE);
        Mesh.Attribute[] attributes = Mesh.Attribute.values();
        Mesh fullMesh = mesh(Mesh.Topology.TRIANGLES, attributes);
        Material.Builder fullMaterial = Material.builder("every map").emissive(1, 1, 1);
        var models = new ArrayList<Model>();
        for (Material.Slot slot : Material.Slot.values()) {
            fullMaterial.map(slot, map);
            models.add(Model.of(
                    fullMesh, Material.builder(slot.name()).map(slot, map).build()));
        }
        for (Mesh.Attribute attribute : attributes) {
            models.add(Model.of(mesh(Mesh.Topology.TRIANGLES, attribute), fullMaterial.build()));
        }
        for (Mesh.Topology topology : Mesh.Topology.values()) {
            models.add(Model.of(mesh(topology), fullMaterial.build()));
            models.add(Model.of(mesh(topology, attributes), fullMaterial.build()));
        }
        for (Material.AlphaMode alpha : Material.AlphaMode.values()) {
            models.add(Model.of(fullMesh, unlit(map).alphaMode(alpha).build()));
            models.add(Model.of(
                    fullMesh, fullMaterial.alphaMode(alpha).doubleSided(true).build()));
        }
        return models;
    }

    /** Six vertices, which make whole points, lines or triangles. */
    private static Mesh mesh(Mesh.Topology topology, Mesh.Attribute... attributes) {
        Mesh.Builder mesh = Mesh.builder(topology + " with " + Arrays.toString(attributes));
        for (Mesh.Attribute attribute : attributes) {
            float[] ones = new float[6 * attribute.components()];
            Arrays.fill(ones, 1);
            mesh.attribute(attribute, ones);
        }
        return mesh.topology(topology)
                .attribute(Mesh.Attribute.POSITION, -1, -1, 0, 1, -1, 0, 1, 1, 0, -1, -1, 0, 1, 1, 0, -1, 1, 0)
                .build();
    }

    private static void streamInAndOut(Stage stage) {
        var arrivals = new ArrayList<CompletableFuture<Instance>>();
        for (int i = 0; i < 4; i++) {
            arrivals.add(stage.scene.stream(poster(plain("poster " + i, 100 + i, colorOf(i))), at(0, 0, -i)));
        }
        // The imitated kernel never advances a timeline semaphore, so a finished upload is noticed only after a wait.
        // Adding a model in every frame causes such waits.
        stage.framesUntil(() -> {
            Instance added = stage.scene.add(poster(plain("added", 4, RED)));
            stage.frames(1);
            added.remove();
            return arrivals.stream().allMatch(CompletableFuture::isDone);
        });
        stage.frames(1);
        assertThat(stage.renderer.statistics().parts()).isEqualTo(arrivals.size());

        arrivals.forEach(arrival -> arrival.join().remove());
        stage.frames(4);
    }

    private static boolean isInVideoMemory(Stage stage, Texture texture) {
        return stage.renderer.whereabouts(texture).orElseThrow().inVideoHeap();
    }

    /** Each setting is {@code key=value}. */
    private static Stage onRadv(String... assignments) {
        return onRadv(builder -> builder.settings(Stage.settings(assignments)));
    }

    /** The simulator's native profile changes nothing, and counts what is left open. */
    private static Stage onRadv(UnaryOperator<RendererBuilder> options) {
        var stage = new Stage(DriverProfile.named("native"), driver -> {}, options);
        String name = stage.renderer.deviceName();
        if (!name.endsWith("(RADV " + GPU.toUpperCase(Locale.ROOT) + ")")) {
            stage.close();
            throw new AssertionError("This test needs scripts/with-driver radv:GPU, and was given " + name);
        }
        return stage;
    }
}
