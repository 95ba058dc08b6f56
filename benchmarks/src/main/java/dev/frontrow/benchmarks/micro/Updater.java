package dev.frontrow.benchmarks.micro;

import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_VERTEX_BUFFER_BIT;

import dev.frontrow.demand.CameraView;
import dev.frontrow.demand.DemandCollector;
import dev.frontrow.demand.DemandTable;
import dev.frontrow.memory.Batch;
import dev.frontrow.memory.GpuAllocator;
import dev.frontrow.memory.GpuResource;
import dev.frontrow.memory.Tag;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Texture;
import dev.frontrow.visibility.VisibleSet;
import dev.frontrow.world.AssetRequest;
import dev.frontrow.world.World;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.joml.Matrix4f;
import org.lwjgl.vulkan.VkBufferCreateInfo;

/**
 * A renderer's frame without the drawing: culling, demand, prediction and block priorities for a {@link Field}. Each
 * model has a mesh and a texture of its own, and a buffer stands in for each, since the frame treats both alike.
 */
final class Updater implements AutoCloseable {
    private static final int RESOURCE_BYTES = 32 << 10;
    private static final int MOVING_ONE_IN = 10;
    private static final int FRAMES_TO_TURN_BACK = 240;

    final Metered metered = new Metered();

    private final Field field;
    private final World world = new World();
    private final DemandCollector demand = new DemandCollector(world);
    private final CameraView view = new CameraView();
    private final List<CameraView> views = List.of(view);
    private final GpuResource[] resources;
    private final Instance[] movers;
    /** For each mover: x and z, then their steps. */
    private final float[] motion;

    private final Matrix4f transform = new Matrix4f();
    private int moves;

    Updater(int objects) {
        field = new Field(objects);
        var models = new Model[objects / Field.OBJECTS_A_MODEL];
        Arrays.setAll(models, i -> model());
        movers = new Instance[objects / MOVING_ONE_IN];
        motion = new float[movers.length * 4];
        var random = new Random(2);
        for (int i = 0; i < objects; i++) {
            Instance instance =
                    world.add(models[field.models[i]], transform.translation(field.x(i), Field.HALF_SIZE, field.z(i)));
            if (i % MOVING_ONE_IN == 0) {
                int mover = i / MOVING_ONE_IN;
                movers[mover] = instance;
                motion[mover * 4] = field.x(i);
                motion[mover * 4 + 1] = field.z(i);
                motion[mover * 4 + 2] = random.nextFloat(-0.2f, 0.2f);
                motion[mover * 4 + 3] = random.nextFloat(-0.2f, 0.2f);
            }
        }
        resources = new GpuResource[world.assets().assetLimit()];
        load();
    }

    /** Moves a tenth of the objects, each along a line of its own and back. */
    void move() {
        float way = moves++ / FRAMES_TO_TURN_BACK % 2 == 0 ? 1 : -1;
        for (int i = 0, at = 0; i < movers.length; i++, at += 4) {
            motion[at] += way * motion[at + 2];
            motion[at + 1] += way * motion[at + 3];
            movers[i].setTransform(transform.translation(motion[at], Field.HALF_SIZE, motion[at + 1]));
        }
    }

    VisibleSet frame() {
        GpuAllocator allocator = metered.allocator;
        field.advance();
        view.set(field.camera, Field.WIDTH, Field.HEIGHT);
        demand.follow(views);
        view.cull(world);
        demand.collect(views, null);
        DemandTable seen = demand.seen();
        for (int i = 0; i < seen.size(); i++) {
            allocator.seen(resources[seen.id(i)], seen.valueOf(seen.id(i)));
        }
        DemandTable expected = demand.expected();
        for (int i = 0; i < expected.size(); i++) {
            allocator.expect(resources[expected.id(i)], expected.valueOf(expected.id(i)));
        }
        allocator.endFrame(allocator.frame());
        metered.operations++;
        return view.visible();
    }

    /** Runs a frame, throws unless JOML's loop sees the same objects, and returns how many they are. */
    int checkedFrame() {
        for (int i = 0; i < movers.length; i++) {
            field.place(i * MOVING_ONE_IN, motion[i * 4], motion[i * 4 + 1]);
        }
        VisibleSet visible = frame();
        boolean[] marked = new boolean[field.objects];
        for (int i = 0; i < visible.size(); i++) {
            // Parts are numbered as they were added.
            marked[visible.object(i)] = true;
        }
        field.checkVisible(marked);
        return visible.size();
    }

    @Override
    public void close() {
        Arrays.stream(resources).forEach(GpuResource::close);
        world.close();
        metered.close();
    }

    private void load() {
        try (var info = VkBufferCreateInfo.calloc();
                Batch batch = metered.allocator.batch()) {
            info.sType$Default().size(RESOURCE_BYTES).usage(VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
            for (AssetRequest need : world.takeRequests(part -> {})) {
                Tag tag = need.asset() instanceof Mesh ? Tag.geometry("mesh") : Tag.texture("texture");
                resources[need.id()] = batch.createBuffer(info, tag.at(need.center(), need.radius()));
                world.assets().markLoaded(need.id());
            }
            batch.commit();
        }
        world.admit();
    }

    private static Model model() {
        float half = Field.HALF_SIZE;
        Mesh mesh = Mesh.builder("mesh")
                .attribute(Mesh.Attribute.POSITION, -half, -half, -half, half, -half, half, half, half, half)
                .build();
        Texture texture = Texture.ofPixels("texture", ColorSpace.SRGB, 1, 1, new byte[4]);
        return Model.of(
                mesh,
                Material.builder("material")
                        .map(Material.Slot.BASE_COLOR, texture)
                        .build());
    }
}
