package dev.frontrow.render.upload;

import dev.frontrow.memory.Batch;
import dev.frontrow.memory.GpuAllocator;
import dev.frontrow.render.gpu.ImageViews;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Texture;
import java.util.List;
import org.lwjgl.vulkan.VkDevice;

/** Creates the images and buffers of many uploads in one batch, so that neighbours share blocks. Any thread may. */
final class UploadAllocator {
    private final VkDevice vk;
    private final GpuAllocator allocator;
    private final TextureFormats formats;
    private final ImageViews views;

    UploadAllocator(RenderDevice device, TextureFormats formats, ImageViews views) {
        this.formats = formats;
        this.views = views;
        vk = device.vk();
        allocator = device.allocator();
    }

    /** Leaves each upload that is still wanted with a target or a failure. */
    void place(List<Upload> uploads) {
        try (Batch batch = allocator.batch()) {
            for (Upload upload : uploads) {
                try {
                    upload.target = upload.abandoned || upload.failure != null ? null : create(upload, batch);
                } catch (RuntimeException e) {
                    upload.failure = e;
                }
            }
            batch.commit();
        } catch (RuntimeException e) {
            for (Upload upload : uploads) {
                upload.target = null;
                upload.failure = e;
            }
        }
    }

    private GpuAsset create(Upload upload, Batch batch) {
        return upload.asset() instanceof Texture texture
                ? new GpuTexture(texture, upload.chain(formats), upload.firstLevel(), views, batch, upload.tag())
                : new GpuMesh((Mesh) upload.asset(), vk, batch, upload.tag());
    }
}
