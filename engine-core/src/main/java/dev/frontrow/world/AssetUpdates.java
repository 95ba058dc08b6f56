package dev.frontrow.world;

import dev.frontrow.scene.Asset;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The pixels and vertices that a game has replaced in one scene. An update lasts as long as its asset does, so it is
 * applied again if the asset is unloaded and comes back.
 */
public final class AssetUpdates {
    /** A texture's new pixels. */
    public record Pixels(TextureLayout layout, ByteBuffer rgba) {}

    private final Map<Mesh, MeshUpdate> meshes = new WeakHashMap<>();
    private final Map<Texture, Pixels> textures = new WeakHashMap<>();

    /** By asset number: those in use whose copy on the GPU is out of date. */
    private final BitSet stale = new BitSet();

    AssetUpdates() {}

    /** The next asset, from a number on, that has an update to upload, or -1. */
    public int nextStale(int from) {
        return stale.nextSetBit(from);
    }

    /** Notes that an asset's update is on the GPU, or that the asset has gone. */
    public void markFresh(int id) {
        stale.clear(id);
    }

    /** Null if the mesh is as it was made. */
    public @Nullable MeshUpdate of(Mesh mesh) {
        return meshes.isEmpty() ? null : meshes.get(mesh);
    }

    /** Null if the texture is as it was made. */
    public @Nullable Pixels of(Texture texture) {
        return textures.isEmpty() ? null : textures.get(texture);
    }

    /** Notes that an asset's copy on the GPU has the asset's own content, or soon will. */
    void markStale(int id, Asset asset) {
        boolean updated = (asset instanceof Mesh mesh && of(mesh) != null)
                || (asset instanceof Texture texture && of(texture) != null);
        if (updated && id != AssetRegistry.NONE) {
            stale.set(id);
        }
    }

    /** Lets go of the updates of assets that have been collected. */
    void dropCollected() {
        int unused = meshes.size() + textures.size();
    }

    void set(Mesh mesh, Mesh.Attribute attribute, float[] values) {
        MeshUpdate update = meshes.get(mesh);
        update = update == null ? new MeshUpdate(mesh) : update;
        update.set(mesh, attribute, values);
        meshes.put(mesh, update);
    }

    /** Makes a texture one whose content frames write, starting from black unless it is one already. Returns its shape. */
    public TextureLayout makeDynamic(Texture texture, int id) {
        Pixels pixels = textures.get(texture);
        if (pixels == null) {
            TextureLayout layout = plainLayout(texture);
            pixels = new Pixels(layout, ByteBuffer.allocate(layout.bytes()));
            textures.put(texture, pixels);
            markStale(id, texture);
        }
        return pixels.layout;
    }

    void set(Texture texture, ByteBuffer rgba) {
        Pixels pixels = textures.get(texture);
        TextureLayout layout = pixels != null ? pixels.layout : plainLayout(texture);
        if (rgba.remaining() != layout.bytes()) {
            throw new IllegalArgumentException("The " + texture + " is " + layout.width() + "x" + layout.height()
                    + ", which needs " + layout.bytes() + " bytes of RGBA, not " + rgba.remaining());
        }
        if (pixels == null) {
            pixels = new Pixels(layout, ByteBuffer.allocate(layout.bytes()));
            textures.put(texture, pixels);
        }
        pixels.rgba.put(0, rgba, rgba.position(), rgba.remaining());
    }

    private static TextureLayout plainLayout(Texture texture) {
        TextureLayout own = texture.source().layout(EnumSet.allOf(TextureFormat.class));
        return new TextureLayout(TextureFormat.RGBA8, own.width(), own.height(), 1);
    }
}
