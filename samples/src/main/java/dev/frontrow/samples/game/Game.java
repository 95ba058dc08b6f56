package dev.frontrow.samples.game;

import dev.frontrow.render.RendererBuilder;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Environment;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Lens;
import dev.frontrow.scene.Ray;
import dev.frontrow.scene.RayHit;
import dev.frontrow.scene.Scene;
import dev.frontrow.scene.Texture;
import dev.frontrow.settings.Settings;
import dev.frontrow.window.Key;
import dev.frontrow.window.Window;
import java.util.List;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/** Walk with W, A, S and D, click the door, and keep out of the river. Escape opens the menu. */
public final class Game {
    private static final float SPEED = 4;
    private static final Vector3fc SHOULDER = new Vector3f(0, 4, 7);
    private static final Vector3fc GAZE = new Vector3f(0, -0.4f, -1);
    private static final Vector3fc DOWN = new Vector3f(0, -1, 0);
    private static final Vector3fc UP = new Vector3f(0, 1, 0);

    final Camera camera = new Camera(new Lens.Perspective(0.9f, 0.1f, 70));
    final Vector3f place = new Vector3f();
    final Instance hero;
    float health = 1;

    private final Window window;
    private final VulkanRenderer renderer;
    private final Scene scene;
    private final Village village;
    private final Menu menu;
    private final Camera overhead = new Camera(new Lens.Orthographic(20, 0, 40));
    private final Texture minimap = Texture.blank("minimap", 128, 128);
    private float heading;

    Game(Window window, VulkanRenderer renderer) {
        this.window = window;
        this.renderer = renderer;
        scene = renderer.scene();
        village = new Village(scene);
        menu = new Menu(window, renderer);
        hero = scene.add(Hero.model());
        renderer.setEnvironment(Environment.DAYLIGHT.withShadows(40).withHaze(55));
        renderer.setEnvironment(overhead, Environment.DAYLIGHT);
        renderer.renderToTexture(minimap, overhead);
    }

    /** The arguments are settings, such as {@code queue.priority=realtime}. */
    public static void main(String[] args) {
        Settings.Builder settings = Settings.builder();
        List.of(args).forEach(settings::set);
        RendererBuilder builder = VulkanRenderer.builder().settings(settings.build());
        try (var window = new Window("A walk in the woods", 960, 540);
                var renderer = builder.surface(window::createSurface).build()) {
            var game = new Game(window, renderer);
            while (window.poll()) {
                game.frame(window.frameSeconds());
                renderer.awaitFrameSlot();
            }
        }
    }

    void frame(float seconds) {
        if (!menu.update()) {
            walk(seconds);
            useDoor();
            health = Math.max(0, Math.min(health + seconds * (Village.isWet(place) ? -0.3f : 0.05f), 1));
            scene.advance(seconds);
        }
        if (health == 0) {
            place.zero();
            health = 1;
        }
        village.follow(place);
        hero.setTransform(new Matrix4f().translation(place).rotateY(heading));
        camera.lookAlong(new Vector3f(place).add(SHOULDER), GAZE, UP);
        overhead.lookAlong(new Vector3f(place).fma(20, UP), DOWN, UP);
        drawHud();
        menu.draw();
        renderer.resize(window.width(), window.height());
        renderer.render(camera);
    }

    private void walk(float seconds) {
        var way = new Vector3f(axis(Key.A, Key.D), 0, axis(Key.W, Key.S));
        boolean walks = way.lengthSquared() > 0;
        hero.animator().crossFade(walks ? "Walk" : "Idle", 0.2f);
        if (walks) {
            heading = (float) Math.atan2(way.x, way.z);
            var ahead = new Ray(new Vector3f(place).add(UP), way, 0.4f + SPEED * seconds);
            if (scene.pick(ahead, instance -> !instance.equals(hero)).isEmpty()) {
                place.fma(SPEED * seconds, ahead.direction());
            }
        }
    }

    private float axis(Key less, Key more) {
        return (window.isDown(more) ? 1f : 0f) - (window.isDown(less) ? 1f : 0f);
    }

    private void useDoor() {
        if (window.wasPressed(Key.MOUSE_LEFT)) {
            scene.pick(camera.ray(window.mouseX(), window.mouseY(), window.width(), window.height()))
                    .flatMap(RayHit::node)
                    .filter(node -> node.name().equals("Door"))
                    .map(node -> node.instance().animator())
                    .ifPresent(door -> {
                        if (door.clip() == null) {
                            door.crossFade("Open", 0.5f);
                        } else {
                            door.fadeOut(0.5f);
                        }
                    });
        }
    }

    private void drawHud() {
        float unit = window.height() / 36f;
        float side = 9 * unit;
        float left = window.width() - side - unit;
        renderer.overlay()
                .rectangle(unit, unit, 12 * unit, unit, 0xA0000000)
                .rectangle(unit, unit, 12 * unit * health, unit, 0xFFE03020)
                .image(left, unit, side, side, minimap)
                .rectangle(left + side / 2 - 2, unit + side / 2 - 2, 4, 4, 0xFFFFFFFF);
    }
}
