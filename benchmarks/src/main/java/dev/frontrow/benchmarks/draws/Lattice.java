package dev.frontrow.benchmarks.draws;

import dev.frontrow.scene.Camera;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Lens;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Scene;
import dev.frontrow.scene.Texture;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.joml.Matrix4f;
import org.joml.Vector3f;

/** Lit, textured boxes in a cubic lattice, and a camera that circles it with every box in view. */
final class Lattice {
    /** What the boxes share. */
    enum Variety {
        ONE_MESH("one-mesh", 1.5),
        MESH_EACH("mesh-each", 0.3),
        TEXTURE_EACH("texture-each", 0.2);

        /** On the command line and in reports. */
        final String label;
        /** The most time that a frame may take, as a share of its time in release 1.0.0. */
        final double target;

        Variety(String label, double target) {
            this.label = label;
            this.target = target;
        }

        @Override
        public String toString() {
            return label;
        }
    }

    private static final float SPACING = 2;
    private static final int TEXTURE_SIDE = 16;
    private static final float FIELD_OF_VIEW = (float) Math.toRadians(60);
    private static final double TURN_PER_FRAME = Math.toRadians(0.5);

    private final int parts;
    private final int side;
    private final float distance;
    private final Camera camera;
    private final Vector3f center;
    private final Vector3f eye = new Vector3f();

    Lattice(int parts) {
        this.parts = parts;
        side = (int) Math.ceil(Math.cbrt(parts));
        center = new Vector3f((side - 1) * SPACING / 2);
        float radius = side * SPACING * (float) Math.sqrt(3) / 2;
        distance = radius / (float) Math.sin(FIELD_OF_VIEW / 2);
        camera = new Camera(new Lens.Perspective(FIELD_OF_VIEW, 0.1f, 2 * distance));
    }

    /** One model for each box. */
    List<Model> models(Variety variety) {
        var random = new SplittableRandom(1);
        var models = new ArrayList<Model>();
        Model first = Model.of(mesh(0, random), material(0, random));
        models.add(first);
        for (int i = 1; i < parts; i++) {
            models.add(
                    switch (variety) {
                        case ONE_MESH -> first;
                        case MESH_EACH ->
                            Model.of(mesh(i, random), first.parts().get(0).material());
                        case TEXTURE_EACH -> Model.of(mesh(i, random), material(i, random));
                    });
        }
        return models;
    }

    void addTo(Scene scene, Variety variety) {
        List<Model> models = models(variety);
        for (int i = 0; i < parts; i++) {
            int row = i / side % side;
            int layer = i / (side * side);
            scene.add(models.get(i), new Matrix4f().translation(i % side * SPACING, layer * SPACING, row * SPACING));
        }
    }

    /** The same camera each time, moved. It looks down a little, and no two frames in a row have the same depths. */
    Camera cameraAt(int frame) {
        double angle = frame * TURN_PER_FRAME;
        eye.set(Math.sin(angle), 0.4, Math.cos(angle)).normalize(distance).add(center);
        return camera.lookAt(eye, center);
    }

    private static Mesh mesh(int number, SplittableRandom random) {
        return Mesh.box("box " + number, 1, random.nextFloat(0.5f, 1.5f), 1);
    }

    private static Material material(int number, SplittableRandom random) {
        byte[] pixels = new byte[TEXTURE_SIDE * TEXTURE_SIDE * 4];
        random.nextBytes(pixels);
        Texture texture = Texture.ofPixels("texture " + number, ColorSpace.SRGB, TEXTURE_SIDE, TEXTURE_SIDE, pixels);
        return Material.builder("material " + number)
                .map(Material.Slot.BASE_COLOR, texture)
                .build();
    }
}
