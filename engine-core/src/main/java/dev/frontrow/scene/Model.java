package dev.frontrow.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.joml.Vector3f;

/**
 * Meshes with their materials, lights and cameras, in one space: anything from a crate to a city. A model is loaded
 * data, and a {@link Scene} places {@link Instance}s of it. Immutable, and safe to share between threads and renderers.
 */
public final class Model {
    /**
     * One mesh at one place in a model. Each part is culled on its own.
     *
     * @param mesh the shape
     * @param material the surface
     * @param transform from the mesh's space to the model's; finite and affine; copied
     */
    public record Part(Mesh mesh, Material material, Matrix4fc transform) {
        /** Checks and copies the transform. */
        public Part {
            Objects.requireNonNull(mesh, "mesh");
            Objects.requireNonNull(material, "material");
            transform = Checks.affineCopy(transform);
        }
    }

    private final String name;
    private final List<Part> parts;
    private final List<Light> lights;
    private final List<Camera> cameras;
    private final Bounds bounds;

    private Model(Builder builder) {
        name = builder.name;
        parts = List.copyOf(builder.parts);
        lights = List.copyOf(builder.lights);
        cameras = List.copyOf(builder.cameras);
        bounds = boundsOf(parts);
    }

    /** A model of one mesh, named after it. */
    public static Model of(Mesh mesh, Material material) {
        return builder(mesh.name()).add(mesh, material, new Matrix4f()).build();
    }

    /** A model of one light. */
    public static Model of(Light light) {
        return builder("light").add(light).build();
    }

    /** Starts an empty model. */
    public static Builder builder(String name) {
        return new Builder(name);
    }

    /** The name shown in messages. */
    public String name() {
        return name;
    }

    /** The meshes, with their materials and places. */
    public List<Part> parts() {
        return parts;
    }

    /** The lights. */
    public List<Light> lights() {
        return lights;
    }

    /** Copies of the cameras, free to be moved. */
    public List<Camera> cameras() {
        return cameras.stream().map(Camera::copy).toList();
    }

    /** A box around all the parts: the origin alone if there are none. */
    public Bounds bounds() {
        return bounds;
    }

    /** The triangles of all the parts. */
    public long triangleCount() {
        return parts.stream().mapToLong(part -> part.mesh().triangleCount()).sum();
    }

    private static Bounds boundsOf(List<Part> parts) {
        var min = new Vector3f(parts.isEmpty() ? 0 : Float.POSITIVE_INFINITY);
        var max = new Vector3f(parts.isEmpty() ? 0 : Float.NEGATIVE_INFINITY);
        var low = new Vector3f();
        var high = new Vector3f();
        for (Part part : parts) {
            Bounds own = part.mesh().bounds();
            part.transform().transformAab(own.min(), own.max(), low, high);
            min.min(low);
            max.max(high);
        }
        return new Bounds(min, max);
    }

    /** Collects a model's contents. */
    public static final class Builder {
        private final String name;
        private final List<Part> parts = new ArrayList<>();
        private final List<Light> lights = new ArrayList<>();
        private final List<Camera> cameras = new ArrayList<>();

        private Builder(String name) {
            this.name = Objects.requireNonNull(name, "name");
        }

        /** Adds a {@link Part}. */
        public Builder add(Mesh mesh, Material material, Matrix4fc transform) {
            parts.add(new Part(mesh, material, transform));
            return this;
        }

        /** Adds a light. */
        public Builder add(Light light) {
            lights.add(Objects.requireNonNull(light, "light"));
            return this;
        }

        /** Adds a copy of a camera. */
        public Builder add(Camera camera) {
            cameras.add(camera.copy());
            return this;
        }

        /** Makes the model. The builder can be used again. */
        public Model build() {
            return new Model(this);
        }
    }
}
