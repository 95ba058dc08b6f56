package dev.frontrow.demand;

import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Sampler;
import dev.frontrow.scene.TextureLayout;
import dev.frontrow.scene.TextureMap;
import dev.frontrow.world.AssetRegistry;
import dev.frontrow.world.PartTable;
import dev.frontrow.world.World;
import java.util.Arrays;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.IntFunction;
import org.joml.Matrix4f;
import org.joml.Vector3f;

/** For each map of each part, how many texels lie along one unit of the world. Worked out when a part has changed. */
final class TexelDensities {
    /** For a map that the part's shader never samples. */
    static final float UNUSED = Float.POSITIVE_INFINITY;

    private static final Material.Slot[] SLOTS = Material.Slot.values();

    private final PartTable parts;
    private final AssetRegistry assets;
    private final IntFunction<TextureLayout> layouts;
    private final Map<Mesh, UvDensity> firstSets = new WeakHashMap<>();
    private final Map<Mesh, UvDensity> secondSets = new WeakHashMap<>();
    private final Matrix4f transform = new Matrix4f();
    private final Vector3f scale = new Vector3f();
    private float[] densities = new float[0];
    private int[] revisions = new int[0];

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
        if (part >= revisions.length) {
            revisions = Arrays.copyOf(revisions, parts.limit() * 2);
            densities = Arrays.copyOf(densities, revisions.length * SLOTS.length);
        }
        if (revisions[part] != parts.revision(part)) {
            revisions[part] = parts.revision(part);
            measure(part);
        }
        return densities[part * SLOTS.length + map];
    }

    private void measure(int part) {
        var mesh = (Mesh) assets.asset(parts.mesh(part));
        Material material = assets.material(parts.material(part));
        parts.transform(part, transform).getScale(scale);
        int index = 0;
        for (Material.Slot slot : SLOTS) {
            TextureMap map = material.map(slot);
            if (map != null) {
                TextureLayout layout = layouts.apply(assets.texture(parts.material(part), index));
                boolean sampled = !material.unlit() || slot == Material.Slot.BASE_COLOR;
                densities[part * SLOTS.length + index++] = sampled ? measure(mesh, map, layout) : UNUSED;
            }
        }
    }

    private float measure(Mesh mesh, TextureMap map, TextureLayout layout) {
        if (map.sampler().mipmaps() == Sampler.Mipmaps.NONE) {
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
