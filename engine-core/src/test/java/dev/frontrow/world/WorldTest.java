package dev.frontrow.world;

import static dev.frontrow.world.WorldProps.at;
import static dev.frontrow.world.WorldProps.load;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Light;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Texture;
import dev.frontrow.visibility.VisibleSet;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;

class WorldTest {
    private final World world = new World();
    private final AssetRegistry assets = world.assets();
    private final Texture wood = WorldProps.texture("wood");
    private final Model crate = WorldProps.box("crate", wood);
    private final Model barrel = WorldProps.box("barrel", wood);

    @Test
    void eachAssetIsNeededOnceAroundAllItsUsersAndUrgentlyIfOneWasAdded() {
        world.add(crate, at(0, 0));
        CompletableFuture<Instance> streamed = world.stream(barrel, at(100, 0));
        assertThat(world.takeRequests(part -> {}))
                .extracting(
                        need -> need.asset().name(),
                        need -> need.center().x(),
                        n -> (int) n.radius(),
                        AssetRequest::urgent)
                .containsExactly(
                        tuple("crate", 0f, 1, true), tuple("wood", 50f, 51, true), tuple("barrel", 100f, 1, false));
        assertThat(streamed).isNotDone();
    }

    @Test
    void anInstanceAppearsOnlyWhenAllItsAssetsHaveLoaded() {
        CompletableFuture<Instance> streamed = CompletableFuture.supplyAsync(
                        () -> List.of(world.stream(crate, at(0, -10))))
                .join()
                .get(0);
        for (AssetRequest need : world.takeRequests(part -> {})) {
            world.admit();
            assertThat(inView()).isZero();
            assertThat(streamed).isNotDone();
            assets.markLoaded(need.id());
        }
        world.admit();
        assertThat(inView()).isOne();
        assertThat(streamed.getNow(null).model()).isSameAs(crate);
    }

    @Test
    void movingHidingAndRemovingTakeEffectAtOnceAlsoBeforeLoading() {
        Instance instance = world.add(crate, at(0, 10));
        instance.setTransform(at(0, -10));
        instance.setVisible(false);
        world.add(barrel, at(0, -10)).remove();
        load(world);
        assertThat(inView()).isZero();
        instance.setVisible(true);
        assertThat(inView()).isOne();
        instance.setTransform(at(0, 10));
        assertThat(inView()).isZero();
        instance.setTransform(at(0, 10).rotateY(1.5f).scale(-20, 1, 1));
        assertThat(inView()).isOne();
        instance.remove();
        assertThat(inView()).isZero();
    }

    @Test
    void anAssetGoesWithItsLastUserUnlessAnotherComesInTheSameFrame() {
        Instance first = world.add(crate);
        Instance second = world.add(barrel);
        load(world);
        first.remove();
        assertThat(forgotten()).isOne();

        second.remove();
        Instance again = world.add(barrel);
        assertThat(forgotten()).isZero();
        assertThat(world.takeRequests(part -> {})).isEmpty();

        again.remove();
        assertThat(forgotten()).isEqualTo(2);
        assertThat(assets.idOf(wood)).isEqualTo(AssetRegistry.NONE);
        world.add(crate);
        assertThat(world.takeRequests(part -> {})).hasSize(2);
        assertThat(assets.assetLimit()).as("numbers are reused").isEqualTo(3);
    }

    @Test
    void anAssetThatFailsTakesOnlyItsOwnUsersWithIt() {
        CompletableFuture<Instance> doomed = world.stream(crate, at(0, -10));
        world.add(WorldProps.box("rock", WorldProps.texture("stone")), at(0, -10));
        var needs = world.takeRequests(part -> {});
        var cause = new IllegalStateException("broken file");
        world.fail(assets.idOf(wood), cause);
        needs.forEach(need -> assets.markLoaded(need.id()));
        world.admit();

        assertThatThrownBy(() -> doomed.getNow(null)).hasCause(cause);
        assertThat(inView()).isOne();
        assertThat(forgotten()).isEqualTo(2);
    }

    @Test
    void aCancelledStreamLeavesNothingAndClosingCancelsTheRest() {
        world.stream(barrel, at(0, -10)).cancel(false);
        CompletableFuture<Instance> late = world.stream(crate, at(0, -10));
        assertThat(world.takeRequests(part -> {})).hasSize(2);
        late.cancel(false);
        load(world);
        assertThat(inView()).isZero();
        assertThat(forgotten()).isEqualTo(2);

        CompletableFuture<Instance> waiting = world.stream(crate, at(0, 0));
        assertThat(world.takeRequests(part -> {})).hasSize(2);
        CompletableFuture<Instance> incoming = world.stream(barrel, at(0, 0));
        world.close();
        assertThat(List.of(waiting, incoming)).allMatch(CompletableFuture::isCancelled);
        assertThatIllegalStateException().isThrownBy(() -> world.add(crate));
        assertThatIllegalStateException().isThrownBy(() -> world.stream(crate, at(0, 0)));
    }

    @Test
    void aCallbackMayChangeTheSceneOrCloseIt() {
        CompletableFuture<Void> first = world.stream(crate, at(0, -10)).thenAccept(instance -> {
            instance.remove();
            world.add(barrel);
            world.close();
        });
        CompletableFuture<Instance> second = world.stream(crate, at(0, -10));
        CompletableFuture<Instance> third = world.stream(crate, at(0, -10));
        CompletableFuture<Boolean> cancelsThird = second.thenApply(instance -> third.cancel(false));
        load(world);
        assertThat(cancelsThird).isCompletedWithValue(true);
        assertThat(first).isCompleted();
        assertThat(inView()).isOne();
    }

    @Test
    void lightsFollowTheirInstance() {
        Instance lamp = world.add(Model.of(Light.point(new Vector3f(1), 1, new Vector3f())));
        load(world);
        assertThat(lights()).isEqualTo(lamp.model().lights());
        lamp.setVisible(false);
        assertThat(lights()).isEmpty();
        lamp.setVisible(true);
        lamp.remove();
        assertThat(lights()).isEmpty();
    }

    @Test
    void misuseThrowsAndChangesNothing() {
        Instance instance = world.add(crate, at(1, 2));
        for (Matrix4f bad : List.of(at(Float.NaN, 0), at(1e20f, 0), new Matrix4f().perspective(1, 1, 1, 2))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> instance.setTransform(bad))
                    .withMessageContaining("'crate'");
            assertThatIllegalArgumentException().isThrownBy(() -> world.add(barrel, bad));
        }
        assertThatIllegalArgumentException().isThrownBy(() -> world.announce(new Vector3f(Float.NaN)));
        assertThatThrownBy(CompletableFuture.runAsync(instance::remove)::join)
                .hasMessageContaining("belongs to thread");
        assertThat(instance.transform(new Matrix4f())).isEqualTo(at(1, 2));
        assertThat(world.takeRequests(part -> {})).hasSize(2);

        instance.remove();
        instance.remove();
        assertThatIllegalStateException().isThrownBy(() -> instance.setVisible(true));
    }

    private int inView() {
        var visible = new VisibleSet();
        visible.cull(world.tree(), new Camera(), 1);
        return visible.size();
    }

    private int forgotten() {
        var gone = new ArrayList<Integer>();
        assets.forgetUnused(gone::add);
        return gone.size();
    }

    private List<Light> lights() {
        var lights = new ArrayList<Light>();
        world.shown().forEachLight((light, toWorld, castsShadow) -> lights.add(light));
        return lights;
    }
}
