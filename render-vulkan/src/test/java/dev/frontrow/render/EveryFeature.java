package dev.frontrow.render;

import static dev.frontrow.render.Props.RED;
import static dev.frontrow.render.Props.at;
import static dev.frontrow.render.Props.poster;
import static dev.frontrow.render.Props.square;
import static dev.frontrow.render.Props.unlit;

import dev.frontrow.render.font.FontFiles;
import dev.frontrow.scene.Environment;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Light;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Scene;
import dev.frontrow.scene.SceneNode;
import dev.frontrow.scene.Texture;
import java.nio.ByteBuffer;
import org.joml.Quaternionf;
import org.joml.Vector3f;

/** A small scene that needs every pass and every kind of resource, for the tests that must cover them all. */
final class EveryFeature {
    static final Environment ENVIRONMENT = Environment.DAYLIGHT
            .withSky(Props.uniformSky(1, 1, 1))
            .withShadows(10)
            .withShadowResolution(256)
            .withBloom(0.1f)
            .withAutoExposure(true);

    private final Scene scene;
    private final Mesh wave = square().build();
    private final Texture video = Texture.blank("video", 8, 8);
    private final ByteBuffer pixels = Props.pixels(64, RED);
    private final float[] positions = {-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0};
    private final Quaternionf turn = new Quaternionf();
    private final Instance character;
    private final SceneNode arm;
    private final Overlay overlay;
    private final Texture icon = Props.plain("icon", 8, RED);
    private final StringBuilder label = new StringBuilder();
    private final ByteBuffer zeros = ByteBuffer.allocate(24);
    private int frame;

    EveryFeature(VulkanRenderer renderer) {
        scene = renderer.scene();
        overlay = renderer.overlay().setFont(OverlayFont.of("tiny", new FontFiles().bytes()), 6);
        renderer.setEnvironment(ENVIRONMENT);
        Material glass = Material.builder("glass")
                .transmission(1)
                .sheen(new Vector3f(1), 0.5f)
                .build();
        character = scene.add(Props.curtain(glass));
        character.animator().addLayer("Hand").play("Pull").setWeight(0.5f);
        arm = character.node("Arm");

        Model.Builder lamps = Model.builder("lamps");
        for (int i = 0; i < 10; i++) {
            lamps.add(Light.point(new Vector3f(1), 1, new Vector3f(i * 0.1f, 0, 0))
                    .withRange(1));
        }
        scene.add(lamps.build());
        Instance torch = scene.add(
                Model.of(Light.spot(new Vector3f(1), 1, new Vector3f(0, 0, 1), new Vector3f(0, 0, -1), 0, 0.5f)));
        torch.setLightsCastShadows(true);
        torch.attachTo(arm);

        Texture screen = Texture.blank("screen", 8, 8);
        scene.add(poster(screen), at(1, 0, -1));
        renderer.renderToTexture(screen, Stage.frontCamera());
        scene.add(Model.of(wave, unlit(video).build()), at(-1, 0, -1));
    }

    /** Changes all that a game can change in every frame. */
    void step() {
        frame++;
        character.animator().crossFade("Pull", 0.1f);
        if (frame % 10 == 0) {
            character.animator().fadeOut(0.1f);
        }
        character.setHighlight(frame % 2 * 0x80FFFF00);
        arm.setRotation(turn.rotationZ(frame % 20 * 0.01f));
        positions[2] = frame % 20 * 0.01f;
        scene.update(wave, Mesh.Attribute.POSITION, positions);
        scene.update(video, pixels);
        scene.advance(1 / 60f);
        label.setLength(0);
        overlay.pushClip(0, 0, 12, 12)
                .rectangle(0, 0, overlay.textWidth(label.append("ABA ").append(frame % 10)), 6, 0x80000000)
                .text(0, 0, label)
                .popClip()
                .image(0, 6, 4, 4, icon)
                .line(0, 0, 8, 8, 1, -1)
                .triangles(video, zeros, zeros);
    }
}
