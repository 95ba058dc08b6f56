package dev.frontrow.render;

import static dev.frontrow.render.Props.BLUE;
import static dev.frontrow.render.Props.GREEN;
import static dev.frontrow.render.Props.RED;
import static dev.frontrow.render.Props.at;
import static dev.frontrow.render.Props.plain;
import static dev.frontrow.render.Props.poster;
import static dev.frontrow.render.Props.square;
import static dev.frontrow.render.Props.unlit;

import dev.frontrow.render.font.FontFiles;
import dev.frontrow.render.present.HeadlessWindow;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Environment;
import dev.frontrow.scene.EnvironmentMap;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Light;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.MorphTarget;
import dev.frontrow.scene.Scene;
import dev.frontrow.scene.SceneNode;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.View;
import dev.frontrow.simulator.Simulator;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.joml.Quaternionf;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;

/**
 * A small game that needs every pass and every kind of resource, for the tests that must cover them all. A new feature is
 * one more {@link Option}. Each is made of new assets whenever it is turned on.
 */
final class EveryFeature {
    enum Option {
        MSAA,
        ANISOTROPY,
        VSYNC,
        SKY_MAP,
        SUN_SHADOWS,
        BLOOM,
        AUTO_EXPOSURE,
        SECOND_VIEW,
        SKINNED_GLASS,
        BLENDED_MORPH,
        CLUSTERED_LIGHTS,
        LIGHT_SHADOWS,
        TEXTURE_VIEW,
        UPDATES,
        MIP_LEVELS,
        GAME_SHADER,
        OVERLAY,
        RECORDER
    }

    /** An option that is on. Its step changes all that a game can change in every frame, and allocates nothing. */
    private record Running(Runnable step, Runnable stop) {}

    private static final Option[] OPTIONS = Option.values();

    private final VulkanRenderer renderer;
    private final Scene scene;
    private final Camera camera = Stage.frontCamera();
    private final List<View> views = new ArrayList<>(List.of(new View(camera, 0, 0, 1, 1)));
    private final Map<Option, Running> running = new EnumMap<>(Option.class);
    private final List<Reference<Object>> made = new ArrayList<>();
    private @Nullable EnvironmentMap sky;
    private int frame;

    /** Starts with every option off. */
    EveryFeature(VulkanRenderer renderer) {
        this.renderer = renderer;
        scene = renderer.scene();
    }

    /** A stage with the features that only a new renderer can have: a window, and streaming with occlusion feedback. */
    static Stage stage(String profile, Consumer<Simulator> taps) {
        return new Stage(
                Stage.withFewDescriptors(profile),
                taps,
                builder -> builder.settings(Stage.settings("textures.streaming=on"))
                        .surface(HeadlessWindow::createSurface));
    }

    static Set<Option> allBut(Option... left) {
        Set<Option> options = EnumSet.allOf(Option.class);
        List.of(left).forEach(options::remove);
        return options;
    }

    /** Turns every option on, with new assets, and starts their movements from the beginning. */
    EveryFeature restart() {
        return restart(allBut());
    }

    EveryFeature restart(Set<Option> options) {
        frame = 0;
        return use(Set.of()).use(options);
    }

    /** Turns these options on and the others off. One that stays on is left as it is. */
    EveryFeature use(Set<Option> options) {
        for (Option option : OPTIONS) {
            if (options.contains(option)) {
                running.computeIfAbsent(option, this::start);
            } else if (running.containsKey(option)) {
                running.remove(option).stop.run();
            }
        }
        Environment environment = Environment.DAYLIGHT
                .withShadows(options.contains(Option.SUN_SHADOWS) ? 10 : 0)
                .withShadowResolution(256)
                .withBloom(options.contains(Option.BLOOM) ? 0.1f : 0)
                .withAutoExposure(options.contains(Option.AUTO_EXPOSURE));
        environment = sky == null ? environment : environment.withSky(sky);
        renderer.setEnvironment(environment);
        if (views.size() > 1) {
            renderer.setEnvironment(views.get(1).camera(), environment.withHaze(5));
        }
        renderer.apply(renderer.settings().toBuilder()
                .msaa(options.contains(Option.MSAA) ? 4 : 1)
                .anisotropy(options.contains(Option.ANISOTROPY) ? 2 : 1)
                .vsync(options.contains(Option.VSYNC))
                .build());
        return this;
    }

    void frames(int count) {
        for (int i = 0; i < count; i++) {
            frame++;
            for (Option option : OPTIONS) {
                if (running.containsKey(option)) {
                    running.get(option).step.run();
                }
            }
            scene.advance(1 / 60f);
            renderer.render(views);
        }
    }

    /** The same picture whatever came before. Automatic exposure is left out, as it follows earlier frames. */
    Picture portrait() {
        restart(allBut(Option.AUTO_EXPOSURE)).frames(3);
        renderer.awaitSharp();
        return renderer.screenshot();
    }

    /** Those of the assets and instances made so far that the garbage collector has not taken. */
    List<Object> uncollected() {
        made.removeIf(reference -> reference.refersTo(null));
        return made.stream().map(Reference::get).filter(Objects::nonNull).toList();
    }

    private Running start(Option option) {
        return switch (option) {
            case MSAA, ANISOTROPY, VSYNC, SUN_SHADOWS, BLOOM, AUTO_EXPOSURE -> new Running(() -> {}, () -> {});
            case SKY_MAP -> skyMap();
            case SECOND_VIEW -> secondView();
            case SKINNED_GLASS -> skinnedGlass();
            case BLENDED_MORPH -> blendedMorph();
            case CLUSTERED_LIGHTS -> clusteredLights();
            case LIGHT_SHADOWS -> lightShadows();
            case TEXTURE_VIEW -> textureView();
            case UPDATES -> updates();
            case MIP_LEVELS -> mipLevels();
            case GAME_SHADER -> gameShader();
            case OVERLAY -> overlay();
            case RECORDER -> recorder();
        };
    }

    private Running skyMap() {
        sky = track(Props.uniformSky(0.4f, 0.5f, 0.6f));
        return new Running(() -> {}, () -> sky = null);
    }

    private Running secondView() {
        views.add(new View(Stage.frontCamera(), 0.7f, 0.7f, 1, 1));
        return new Running(
                () -> {}, () -> renderer.setEnvironment(views.remove(1).camera(), null));
    }

    private Running skinnedGlass() {
        Material glass = Material.builder("glass")
                .transmission(1)
                .roughness(0.2f)
                .metallic(0)
                .sheen(new Vector3f(1), 0.5f)
                .build();
        Instance character = add(Props.curtain(glass), 0.5f, 0, 0);
        character.animator().addLayer("Hand").play("Pull").setWeight(0.5f);
        SceneNode arm = character.node("Arm");
        Instance torch = add(Model.of(spotlight()), 0, 0, 0);
        torch.attachTo(arm);
        var turn = new Quaternionf();
        Runnable step = () -> {
            character.animator().crossFade("Pull", 0.1f);
            if (frame % 10 == 0) {
                character.animator().fadeOut(0.1f);
            }
            character.setHighlight(frame % 2 * 0x80FFFF00);
            arm.setRotation(turn.rotationZ(frame % 20 * 0.01f));
        };
        return new Running(step, () -> List.of(torch, character).forEach(Instance::remove));
    }

    private Running blendedMorph() {
        Mesh mesh = square().add(
                        MorphTarget.named("lean").with(Mesh.Attribute.POSITION, 0, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0))
                .build();
        Model.Builder model = Model.builder("leaf");
        Material.Builder material = unlit(plain("leaf", 4, GREEN)).alphaMode(Material.AlphaMode.BLEND);
        model.node("Leaf").add(mesh, material.build());
        Instance instance = add(model.build(), -1.5f, 1.5f, -0.5f);
        SceneNode leaf = instance.node("Leaf");
        return new Running(() -> leaf.setMorphWeight("lean", frame % 20 * 0.05f), instance::remove);
    }

    private Running clusteredLights() {
        Model.Builder lamps = Model.builder("lamps");
        for (int i = 0; i < 10; i++) {
            lamps.add(Light.point(new Vector3f(1), 0.1f, new Vector3f(i * 0.1f, 0, 0))
                    .withRange(1));
        }
        return new Running(() -> {}, add(lamps.build(), 0, 0, 0.2f)::remove);
    }

    /** A spotlight has one map, and a point light six. */
    private Running lightShadows() {
        Light bulb = Light.point(new Vector3f(1), 1, new Vector3f(0, 0, 0.5f)).withRange(3);
        Instance lamp = add(Model.builder("lamp").add(spotlight()).add(bulb).build(), 0, 0, 0);
        lamp.setLightsCastShadows(true);
        return new Running(() -> {}, lamp::remove);
    }

    /** The camera looks away from its own screen, so that no frame depends on the one before. */
    private Running textureView() {
        Texture screen = Texture.blank("screen", 8, 8);
        Instance instance = add(poster(screen), 1, 0, -1);
        renderer.renderToTexture(
                screen, Stage.frontCamera().lookAt(new Vector3f(-0.2f, 0, 0.3f), new Vector3f(-2, 0, -1)));
        return new Running(() -> {}, () -> {
            renderer.renderToTexture(screen, null);
            instance.remove();
        });
    }

    private Running updates() {
        Mesh wave = square().build();
        Texture video = Texture.blank("video", 8, 8);
        ByteBuffer pixels = Props.pixels(64, RED);
        float[] positions = {-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0};
        Runnable step = () -> {
            positions[2] = frame % 20 * 0.01f;
            scene.update(wave, Mesh.Attribute.POSITION, positions);
            scene.update(video, pixels);
        };
        return new Running(step, add(Model.of(wave, unlit(video).build()), -1, 0, -1)::remove);
    }

    private Running mipLevels() {
        return new Running(() -> {}, add(poster(plain("streamed", 128, BLUE)), 0, -1.6f, 0.1f)::remove);
    }

    private Running gameShader() {
        Material material = Material.builder("game's own")
                .shader(Props.gameShader())
                .parameter("speed", 2)
                .texture("pattern", plain("pattern", 4, RED))
                .metallic(0)
                .build();
        return new Running(() -> {}, add(Model.of(square().build(), material), 1, 2, -1.1f)::remove);
    }

    private Running overlay() {
        Overlay overlay = renderer.overlay().setFont(OverlayFont.of("tiny", new FontFiles().bytes()), 6);
        Texture icon = track(plain("icon", 8, RED));
        Texture map = track(Texture.blank("map", 8, 8));
        ByteBuffer pixels = Props.pixels(64, GREEN);
        ByteBuffer zeros = ByteBuffer.allocate(24);
        var label = new StringBuilder();
        Runnable step = () -> {
            label.setLength(0);
            scene.update(map, pixels);
            overlay.image(0, 6, 4, 4, icon)
                    .image(4, 6, 4, 4, map)
                    .line(0, 0, 8, 8, 1, -1)
                    .triangles(map, zeros, zeros)
                    .text(0, 10, "C")
                    .pushClip(0, 0, 12, 12)
                    .rectangle(0, 0, overlay.textWidth(label.append("ABA ").append(frame % 10)), 6, 0x80000000)
                    .text(0, 0, label)
                    .popClip();
        };
        return new Running(step, () -> {});
    }

    private Running recorder() {
        FrameRecorder recorder = track(new CornerRecorder());
        renderer.addRecorder(recorder);
        return new Running(() -> {}, () -> renderer.removeRecorder(recorder));
    }

    private static Light spotlight() {
        return Light.spot(new Vector3f(1), 1, new Vector3f(0, 0, 1), new Vector3f(0, 0, -1), 0, 0.5f);
    }

    private Instance add(Model model, float x, float y, float z) {
        for (Model.Part part : track(model).parts()) {
            track(part.mesh());
            track(part.material()).maps().forEach(map -> track(map.texture()));
        }
        return track(scene.add(model, at(x, y, z)));
    }

    private <T> T track(T object) {
        made.add(new WeakReference<>(object));
        return object;
    }
}
