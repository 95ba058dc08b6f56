package dev.frontrow.world;

import dev.frontrow.scene.Asset;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.TextureMap;
import dev.frontrow.visibility.Boxes;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.jspecify.annotations.Nullable;

/** An asset that new instances are waiting for, and where in the world they use it. */
public final class AssetRequest {
    private final int id;
    private final Asset asset;
    private final Vector3f min = new Vector3f(Float.POSITIVE_INFINITY);
    private final Vector3f max = new Vector3f(Float.NEGATIVE_INFINITY);
    private boolean urgent;
    private @Nullable Material alphaUser;

    AssetRequest(int id, Asset asset) {
        this.id = id;
        this.asset = asset;
    }

    /** An urgent request for a {@linkplain AssetRegistry#hold held} texture, which is blended and has no place. */
    public static AssetRequest ofHeld(int id, AssetRegistry registry) {
        var request = new AssetRequest(id, registry.asset(id));
        request.urgent = true;
        request.alphaUser =
                Material.builder("overlay").alphaMode(Material.AlphaMode.BLEND).build();
        return request;
    }

    /** Whether an instance uses it. If none does, it has no centre and no radius. */
    public boolean hasPlace() {
        return min.x <= max.x;
    }

    /** The asset's number in the {@link AssetRegistry}. */
    public int id() {
        return id;
    }

    /** What to load. */
    public Asset asset() {
        return asset;
    }

    /** Whether this frame must wait for it; otherwise it is streamed. */
    public boolean urgent() {
        return urgent;
    }

    /** A masked or blended material that has this texture as its base colour, or null. Its mip levels follow that one. */
    public @Nullable Material alphaUser() {
        return alphaUser;
    }

    /** The middle of all its users. */
    public Vector3fc center() {
        return new Vector3f(min).lerp(max, 0.5f);
    }

    /** How far its users reach from {@link #center()}. */
    public float radius() {
        return Math.min(min.distance(max) / 2, SceneInstance.LARGEST);
    }

    void addUser(float[] box, Material material, boolean urgently) {
        TextureMap base = material.map(Material.Slot.BASE_COLOR);
        if (material.alphaMode() != Material.AlphaMode.OPAQUE && base != null && asset.equals(base.texture())) {
            alphaUser = material;
        }
        urgent |= urgently;
        Boxes.include(box, min, max);
    }
}
