package dev.frontrow.world;

import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Texture;
import org.joml.Matrix4f;

/** Things to put in a world, and a renderer's part in loading them. */
public final class WorldProps {
    private WorldProps() {}

    public static Texture texture(String name) {
        return Texture.ofPixels(name, ColorSpace.SRGB, 1, 1, new byte[4]);
    }

    /** A box of side 2 with a mesh of its own. */
    public static Model box(String name, Texture texture) {
        return Model.of(
                Mesh.box(name, 2, 2, 2),
                Material.builder(name).map(Material.Slot.BASE_COLOR, texture).build());
    }

    public static Matrix4f at(float x, float z) {
        return new Matrix4f().translation(x, 0, z);
    }

    public static void load(World world) {
        world.takeRequests(part -> {}).forEach(need -> world.assets().markLoaded(need.id()));
        world.admit();
    }
}
