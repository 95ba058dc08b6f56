package dev.frontrow.demand;

import static dev.frontrow.world.WorldProps.at;
import static dev.frontrow.world.WorldProps.load;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Lens;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Texture;
import dev.frontrow.visibility.MotionPredictor;
import dev.frontrow.world.World;
import dev.frontrow.world.WorldProps;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;

class DemandCollectorTest {
    private static final Lens LENS = new Lens.Perspective(1, 0.1f, 100);

    private final World world = new World();
    private final DemandCollector demand = new DemandCollector(world);
    private final List<CameraView> views = new ArrayList<>();
    private final Camera camera = new Camera(LENS);

    @Test
    void anAssetIsSeenAsItsLargestUserOverAllCamerasAndOnlyInThatFrame() {
        Texture shared = WorldProps.texture("shared");
        world.add(WorldProps.box("near", shared), at(0, -10));
        world.add(WorldProps.box("far", shared), at(0, -50));
        world.add(WorldProps.box("behind", shared), at(0, 5));
        load(world);

        frame(camera, new Camera(LENS).lookAt(new Vector3f(), new Vector3f(0, 0, 1)));
        Map<String, Float> seen = byName(demand.seen());
        assertThat(seen.get("shared")).isEqualTo(seen.get("behind")).isGreaterThan(seen.get("near"));
        assertThat(seen.get("near")).isGreaterThan(seen.get("far"));

        frame(camera);
        assertThat(byName(demand.seen()))
                .containsOnlyKeys("shared", "near", "far")
                .containsEntry("shared", seen.get("near"));
    }

    @Test
    void allThatIsWithinReachIsExpectedAtOnceAndThenOnceInEachSweep() {
        for (int i = 0; i < 1000; i++) {
            world.add(WorldProps.box("prop " + i, WorldProps.texture("prop " + i)), at(0, i));
        }
        load(world);
        frame(camera);
        Map<String, Float> first = byName(demand.expected());
        assertThat(first).containsKey("prop 100").doesNotContainKey("prop 200");
        assertThat(first.get("prop 10")).isGreaterThan(first.get("prop 100"));

        var swept = new TreeSet<String>();
        for (int i = 0; i < MotionPredictor.SWEEP_FRAMES; i++) {
            frame(camera);
            assertThat(byName(demand.expected())).hasSizeLessThan(first.size() / 2);
            swept.addAll(byName(demand.expected()).keySet());
        }
        assertThat(swept).isEqualTo(first.keySet());
    }

    @Test
    void anAnnouncedPlaceIsExpectedAtOnceEachTimeAndFor300Frames() {
        world.add(WorldProps.box("there", WorldProps.texture("there")), at(5000, 0));
        load(world);
        for (int time = 0; time < 2; time++) {
            world.announce(new Vector3f(5000, 0, 0));
            frame(camera);
            assertThat(byName(demand.expected())).containsEntry("there", 1f);
            int last = 0;
            for (int frame = 1; frame < 400; frame++) {
                frame(camera);
                last = demand.expected().size() > 0 ? frame : last;
            }
            assertThat(last).isBetween(280, 300);
        }
    }

    @Test
    void aSteadyFrameWithMovingObjectsAllocatesNothing() {
        Model model = WorldProps.box("prop", WorldProps.texture("prop"));
        var instances = new Instance[500];
        Arrays.setAll(instances, i -> world.add(model));
        load(world);
        Camera[] cameras = {camera};
        var transform = new Matrix4f();
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long[] garbage = new long[12];
        for (int lap = 0; lap < garbage.length; lap++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int frame = 0; frame < 100; frame++) {
                for (int i = 0; i < instances.length; i++) {
                    instances[i].setTransform(
                            transform.rotationY(i + frame * 0.0628f).translate(i / 4f, 0, 0));
                }
                frame(cameras);
            }
            garbage[lap] = threads.getCurrentThreadAllocatedBytes() - before;
        }
        // The tree grows at first, and the JVM itself allocates now and then. Garbage would be in every lap.
        assertThat(garbage).contains(0);
    }

    private void frame(Camera... cameras) {
        while (views.size() != cameras.length) {
            views.clear();
            Arrays.stream(cameras).forEach(each -> views.add(new CameraView()));
        }
        for (int i = 0; i < cameras.length; i++) {
            views.get(i).set(cameras[i], 100, 100);
            views.get(i).cull(world);
        }
        demand.follow(views);
        demand.collect(views, null);
    }

    private Map<String, Float> byName(DemandTable table) {
        var values = new HashMap<String, Float>();
        for (int i = 0; i < table.size(); i++) {
            values.put(world.assets().asset(table.id(i)).name(), table.valueOf(table.id(i)));
        }
        return values;
    }
}
