package dev.frontrow.render.upload;

import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.vkCmdCopyBuffer;
import static org.lwjgl.vulkan.VK10.vkCmdCopyBufferToImage;

import dev.frontrow.memory.GpuBuffer;
import dev.frontrow.memory.Tag;
import dev.frontrow.render.gpu.Barriers;
import dev.frontrow.render.gpu.PerFrameBuffer;
import dev.frontrow.render.gpu.QueueTransfer;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.ResourceState;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Texture;
import dev.frontrow.world.AssetRegistry;
import dev.frontrow.world.AssetUpdates;
import dev.frontrow.world.MeshUpdate;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkBufferCopy;
import org.lwjgl.vulkan.VkBufferImageCopy;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkExtent3D;

/** Brings the pixels and vertices that a game has replaced to the GPU, through a staging buffer for each frame in flight. */
public final class UpdateCopies implements Function<Mesh.Attribute, @Nullable FloatBuffer> {
    private final AssetRegistry registry;
    private final AssetUpdates updates;
    private final GpuAssets assets;
    private final DynamicTextures textures;
    private final PerFrameBuffer staging;
    private final Barriers barriers;
    private final VkBufferCopy.Buffer vertexRegion;
    private final VkBufferImageCopy.Buffer pixelRegion;
    private final VkExtent3D pixelExtent;

    /** The assets that this frame updates. */
    private final BitSet staged = new BitSet();

    private @Nullable MeshUpdate mesh;

    public UpdateCopies(RenderDevice device, AssetRegistry registry, GpuAssets assets, DynamicTextures textures) {
        this.registry = registry;
        this.assets = assets;
        this.textures = textures;
        updates = registry.updates();
        staging = new PerFrameBuffer(device, VK_BUFFER_USAGE_TRANSFER_SRC_BIT, Tag.upload("updates"), 0);
        barriers = new Barriers(device.cleanup());
        vertexRegion = device.cleanup().own(VkBufferCopy.calloc(1));
        pixelRegion = device.cleanup().own(VkBufferImageCopy.calloc(1));
        pixelRegion.imageSubresource().set(VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1);
        pixelExtent = pixelRegion.imageExtent();
    }

    /** Takes the memory for this frame's updates. It comes before demand, as it may replace a texture's image. */
    public void reserve(int slot) {
        staged.clear();
        int bytes = 0;
        for (int id = updates.nextStale(0); id >= 0; id = updates.nextStale(id + 1)) {
            if (registry.isLoaded(id)) {
                staged.set(id);
                if (registry.asset(id) instanceof Texture texture) {
                    textures.prepare(id, pixelsOf(texture).layout());
                    bytes = Math.addExact(bytes, pixelsOf(texture).layout().bytes());
                } else {
                    bytes = Math.addExact(bytes, assets.mesh(id).vertexBytes());
                }
            }
        }
        staging.reserve(slot, bytes);
    }

    public boolean hasWork() {
        return !staged.isEmpty();
    }

    /** Records the copies, after the allocator's moves. */
    public void record(VkCommandBuffer commands, int slot) {
        long source = staging.get(slot).handle();
        ByteBuffer out = staging.get(slot).bytes();
        for (int id = staged.nextSetBit(0); id >= 0; id = staged.nextSetBit(id + 1)) {
            if (registry.asset(id) instanceof Texture texture) {
                copyPixels(commands, id, pixelsOf(texture), source, out);
            } else {
                mesh = updates.of((Mesh) registry.asset(id));
                copyVertices(commands, assets.mesh(id), source, out);
                mesh = null;
            }
            updates.markFresh(id);
        }
        barriers.record(commands);
    }

    /** An attribute of the mesh that is being copied. A method reference would be a new object for each mesh. */
    @Override
    public @Nullable FloatBuffer apply(Mesh.Attribute attribute) {
        return Objects.requireNonNull(mesh).attribute(attribute);
    }

    private AssetUpdates.Pixels pixelsOf(Texture texture) {
        return Objects.requireNonNull(updates.of(texture));
    }

    private void copyPixels(VkCommandBuffer commands, int id, AssetUpdates.Pixels pixels, long source, ByteBuffer out) {
        pixelRegion.bufferOffset(out.position());
        pixelExtent.set(pixels.layout().width(), pixels.layout().height(), 1);
        out.put(pixels.rgba().clear());
        vkCmdCopyBufferToImage(
                commands, source, textures.beginWrite(commands, id), ResourceState.COPY_TO.layout(), pixelRegion);
        textures.endWrite(commands, id);
    }

    private void copyVertices(VkCommandBuffer commands, GpuMesh target, long source, ByteBuffer out) {
        GpuBuffer buffer = target.resource();
        vertexRegion.srcOffset(out.position()).dstOffset(buffer.offset()).size(target.vertexBytes());
        target.writeVertices(this, out);
        barriers.buffer(
                commands,
                buffer.handle(),
                buffer.offset(),
                buffer.size(),
                ResourceState.READ,
                ResourceState.COPY_TO,
                QueueTransfer.NONE);
        barriers.record(commands);
        vkCmdCopyBuffer(commands, source, buffer.handle(), vertexRegion);
        target.afterCopies(commands, barriers, QueueTransfer.NONE);
    }
}
