package dev.frontrow.memory;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** What must hold between the allocator's account and the driver's, whenever no other thread is at work. */
final class Invariants {
    private Invariants() {}

    /** The resources are all that are alive. */
    static void check(Engine engine, Collection<? extends GpuResource> resources) {
        List<Whereabouts> all = resources.stream()
                .map(GpuResource::whereabouts)
                .sorted(Comparator.comparingLong(Whereabouts::offset))
                .toList();
        all.stream().collect(groupingBy(Whereabouts::deviceMemory)).forEach((memory, members) -> {
            var block = engine.driver.allocation(memory).orElseThrow();
            long end = 0;
            for (Whereabouts member : members) {
                assertThat(member.offset()).as("no overlap").isGreaterThanOrEqualTo(end);
                assertThat(member.inVideoHeap()).isEqualTo(block.deviceLocal());
                if (engine.gpu.features.priority()) {
                    assertThat(member.priority()).isEqualTo(block.priority());
                }
                end = member.offset() + member.bytes();
            }
            assertThat(end).isLessThanOrEqualTo(block.size());
        });
        MemoryStatistics statistics = engine.allocator.statistics();
        long used = all.stream().mapToLong(Whereabouts::bytes).sum();
        assertThat(statistics.resources()).isEqualTo(all.size());
        assertThat(statistics.allocations())
                .isEqualTo(engine.driver.allocations().size());
        assertThat(statistics.video().total()).isEqualTo(engine.held(true));
        assertThat(statistics.host().total()).isEqualTo(engine.held(false));
        assertThat(statistics.wastedBytes()).isEqualTo(engine.held(true) + engine.held(false) - used);
        assertThat(statistics.priorityCalls()).isEqualTo(engine.driver.counts().priorityCalls());
    }
}
