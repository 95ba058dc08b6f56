package dev.frontrow.demand;

import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Sampler;
import dev.frontrow.scene.SurfaceShader;
import dev.frontrow.scene.TextureLayout;
import dev.frontrow.scene.TextureMap;
import dev.frontrow.world.AssetRegistry;
import dev.frontrow.world.PartTable;
import dev.frontrow.world.World;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.IntFunction;
import org.joml.Matrix4f;
import org.joml.Vector3f;

/** For each map of each part, how many texels lie along one unit of the world. Worked out when a part has changed. */
final class TexelDensities {
    /** For a map that the part's shader never samples. */
    static final float UNUSED = Float.POSITIVE_INFINITY;

    private final PartTable parts;
    private final AssetRegistry assets;
    private final IntFunction<TextureLayout> layouts;
    private final Map<Mesh, UvDensity> firstSets = new WeakHashMap<>();
    private final Map<Mesh, UvDensity> secondSets = new WeakHashMap<>();
    private final Matrix4f transform = new Matrix4f();
    private final Vector3f scale = new Vector3f();
    private float[] densities = new float[0];
    private int[] revisions = new int[0];
    private int stride;

    TexelDensities(World world, IntFunction<TextureLayout> layouts) {
        parts = world.parts();
        assets = world.assets();
        this.layouts = layouts;
    }

    /**
     * The density at full size: {@link #UNUSED}, or NaN if it cannot be known.
     *
     * @param map counted as {@link AssetRegistry#texture} does
     */
    float of(int part, int map) {
        if (part >= revisions.length || stride < assets.mostMaps()) {
            stride = assets.mostMaps();
            revisions = new int[parts.limit() * 2];
            densities = new float[revisions.length * stride];
        }
        if (revisions[part] != parts.revision(part)) {
            revisions[part] = parts.revision(part);
            measure(part);
        }
        return densities[part * stride + map];
    }

    private void measure(int part) {
        var mesh = (Mesh) assets.asset(parts.mesh(part));
        Material material = assets.material(parts.material(part));
        parts.typicalTransform(part, transform).getScale(scale);
        for (int index = 0; index < material.maps().size(); index++) {
            TextureMap map = material.maps().get(index);
            TextureLayout layout = layouts.apply(assets.texture(parts.material(part), index));
            SurfaceShader shader = material.shader();
            if (shader != null
                    && (shader.movesVertices()
                            || index
                                    >= material.maps().size()
                                            - shader.textures().size())) {
                // Only the shader knows its coordinates.
                densities[part * stride + index] = Float.NaN;
                continue;
            }
            boolean sampled = !material.unlit() || (index == 0 && material.map(Material.Slot.BASE_COLOR) != null);
            densities[part * stride + index] = sampled ? measure(mesh, map, layout) : UNUSED;
        }
    }

    private float measure(Mesh mesh, TextureMap map, TextureLayout layout) {
        // A mesh that the game updates may have another density in every frame.
        if (map.sampler().mipmaps() == Sampler.Mipmaps.NONE || assets.updates().of(mesh) != null) {
            return Float.NaN;
        }
        UvDensity density = map.uvSet() == 0
                ? firstSets.computeIfAbsent(mesh, key -> UvDensity.of(key, Mesh.Attribute.UV0))
                : secondSets.computeIfAbsent(mesh, TexelDensities::ofSecondSet);
        return density.texelsPerUnit(scale, map.uvTransform(), layout.width(), layout.height());
    }

    /** The shader reads the first set where a mesh has no second. */
    private static UvDensity ofSecondSet(Mesh mesh) {
        return UvDensity.of(mesh, mesh.attribute(Mesh.Attribute.UV1) != null ? Mesh.Attribute.UV1 : Mesh.Attribute.UV0);
    }
}
