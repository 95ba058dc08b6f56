package dev.frontrow.render.gpuscene;

import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_SRC_BIT;

import dev.frontrow.demand.DemandCollector;
import dev.frontrow.memory.Tag;
import dev.frontrow.render.gpu.PerFrameBuffer;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.ResourceState;
import dev.frontrow.render.gpu.ResourceUses;
import dev.frontrow.render.pipeline.Binding;
import dev.frontrow.render.pipeline.MaterialBlock;
import dev.frontrow.render.pipeline.Pipeline;
import dev.frontrow.render.pipeline.PipelineCache;
import dev.frontrow.render.pipeline.RenderMode;
import dev.frontrow.render.pipeline.SurfacePipelines;
import dev.frontrow.render.pipeline.SurfaceVariant;
import dev.frontrow.render.upload.GpuAssets;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Sampler;
import dev.frontrow.visibility.VisibleSet;
import dev.frontrow.world.AssetRegistry;
import dev.frontrow.world.PartTable;
import dev.frontrow.world.Readiness;
import dev.frontrow.world.World;
import java.nio.IntBuffer;
import org.lwjgl.vulkan.VkCommandBuffer;

/**
 * The world as the shaders read it: tables of instances, materials and textures that stay in video memory.
 *
 * <p>A new part goes through {@link #add} and {@link #isReady}. A frame calls {@link #beginFrame}, {@link #update} for each view, then {@link
 * #reserve}. After the allocator's moves it calls {@link #writeDescriptors}, and a pass calls {@link #upload}.
 */
public final class GpuScene implements Readiness {
    /** As in textures.glsl. */
    private static final float SOLID_ALPHA = 0.995f;

    private final PartTable parts;
    private final AssetRegistry registry;
    private final SurfacePipelines pipelines;
    private final PoseBuffer poses;
    private final FrameDescriptors descriptors;
    private final Samplers samplers;
    private final MaterialTable materials;
    private final InstanceTable instances;
    private final TextureTable textures;
    private final GpuTable[] tables;
    private final PerFrameBuffer staging;
    private boolean hasSheen;
    private boolean hasGlass;

    public GpuScene(
            RenderDevice device,
            World world,
            GpuAssets assets,
            PipelineCache pipelines,
            FrameDescriptors descriptors,
            int anisotropy) {
        parts = world.parts();
        registry = world.assets();
        this.pipelines = new SurfacePipelines(pipelines);
        poses = new PoseBuffer(device, assets);
        this.descriptors = descriptors;
        samplers = new Samplers(device, anisotropy);
        materials = new MaterialTable(device, registry, samplers);
        instances = new InstanceTable(device, parts, materials, poses);
        textures = new TextureTable(device, registry, assets);
        tables = new GpuTable[] {instances.table, materials.table, textures.table};
        staging = new PerFrameBuffer(device, VK_BUFFER_USAGE_TRANSFER_SRC_BIT, Tag.upload("scene changes"), 48 << 10);
    }

    public TextureTable textures() {
        return textures;
    }

    /** It throws if the new samplers cannot be made, and the old ones then stay. */
    public void setAnisotropy(int anisotropy) {
        samplers.setAnisotropy(anisotropy);
    }

    /** A sampler's element of the descriptor array, from the next frame on. */
    public int samplerNumber(Sampler sampler) {
        return samplers.numberOf(sampler);
    }

    /** Starts compiling the pipeline that a new part needs. */
    public void add(int part) {
        var mesh = (Mesh) registry.asset(parts.mesh(part));
        Material material = registry.material(parts.material(part));
        var variant = SurfaceVariant.of(mesh, material, parts.deformation(part));
        hasSheen |= variant.material().blocks().contains(MaterialBlock.SHEEN);
        hasGlass |= variant.transmits();
        boolean blended = material.alphaMode() == Material.AlphaMode.BLEND;
        boolean partlySolid = blended
                && (material.baseColor().w() >= SOLID_ALPHA || material.shader() != null)
                && mesh.triangleCount() > 0;
        int flags = (material.doubleSided() ? DrawState.DOUBLE_SIDED : 0)
                | (blended ? DrawState.BLENDED : 0)
                | (partlySolid ? DrawState.PARTLY_SOLID : 0)
                | (variant.transmits() ? DrawState.TRANSMITS : 0)
                | (parts.deformation(part) != null ? DrawState.DEFORMED : 0);
        instances.add(part, DrawState.of(pipelines.start(variant, partlySolid), flags));
    }

    @Override
    public boolean isReady(int part, boolean wait) {
        instances.reserve(part);
        materials.add(parts.material(part));
        int state = instances.state(part);
        return pipelines.isReady(DrawState.pipeline(state), DrawState.has(state, DrawState.PARTLY_SOLID), wait);
    }

    /** Starts a frame. After a change of {@link RenderMode}, this waits for the pipelines of the parts in the scene. */
    public void beginFrame() {
        poses.clear();
        pipelines.awaitMode();
    }

    /** Brings the records of the parts in a view up to date. */
    public void update(VisibleSet visible) {
        instances.update(visible);
    }

    /** The {@link DrawState} of a part that has been updated. */
    public int drawState(int part) {
        return instances.state(part);
    }

    /** The same for a shadow map, where both sides of a face cast and materials mostly make no difference. */
    public int casterState(int part) {
        return DrawState.of(
                pipelines.caster(DrawState.pipeline(instances.state(part))).index(), DrawState.DOUBLE_SIDED);
    }

    /** The pipeline that writes the depth of the solid texels, for a state that is {@link DrawState#PARTLY_SOLID}. */
    public Pipeline solidPipeline(int state) {
        return pipelines.solid(DrawState.pipeline(state));
    }

    /** Takes the memory that this frame's changes need. */
    public void reserve(DemandCollector demand, int slot) {
        textures.prepare(demand);
        poses.reserve(slot);
        int bytes = 0;
        for (GpuTable table : tables) {
            bytes += table.reserve();
        }
        staging.reserve(slot, bytes);
    }

    /** Completes the frame's descriptor set, with the buffers that passes have set. */
    public void writeDescriptors(int slot) {
        poses.write(descriptors, slot);
        descriptors.setBuffer(Binding.INSTANCES, instances.table.resource.handle());
        descriptors.setBuffer(Binding.MATERIALS, materials.table.resource.handle());
        descriptors.setBuffer(Binding.TEXTURE_TABLE, textures.table.resource.handle());
        try {
            samplers.writeDescriptors(descriptors, slot);
            textures.writeDescriptors(descriptors, slot);
        } finally {
            descriptors.flush();
        }
    }

    /** Whether any part has had a material that transmits light, even one that is still being loaded. */
    public boolean hasGlass() {
        return hasGlass;
    }

    /** The same for sheen. */
    public boolean hasSheen() {
        return hasSheen;
    }

    public boolean hasChanges() {
        return instances.table.hasChanges() || materials.table.hasChanges() || textures.table.hasChanges();
    }

    /** Declares what {@link #upload} writes. */
    public void declareUpload(ResourceUses uses) {
        for (GpuTable table : tables) {
            if (table.hasChanges()) {
                uses.use(table.resource, ResourceState.COPY_TO);
            }
        }
    }

    /** Records the copy of what has changed. */
    public void upload(VkCommandBuffer commands, int slot) {
        IntBuffer staged = staging.get(slot).words();
        for (GpuTable table : tables) {
            table.upload(commands, staging.get(slot).handle(), staged);
        }
    }

    /** Declares what a pass that draws parts reads. */
    public void declareDraws(ResourceUses uses) {
        for (GpuTable table : tables) {
            uses.use(table.resource, ResourceState.SHADER_READ);
        }
    }
}
