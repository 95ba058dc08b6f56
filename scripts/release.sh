# Builds release 1.0.0 from git's history, for "bench draws" to compare with. Sourced by the launcher, after packages.sh.

release_commit=1a3f206
release=$cache/release-1.0.0

# Leaves the release's renderer, and the jars that it needs, in $release. It builds them once.
build_release() {
    [ ! -d "$release" ] || return 0
    git -C "$root" cat-file -e "$release_commit^{commit}" 2>/dev/null || fail 2 "\
bench draws compares with release 1.0.0, and git cannot find its commit $release_commit in $root.
Use a full clone, or run 'git fetch --unshallow'. 'bench draws --only SCENE' needs no history."
    mkdir -p "$cache"
    (
        work=$(mktemp -d "$cache/work.XXXXXX")
        trap 'rm -rf "$work"' EXIT
        echo "frontrow: building release 1.0.0 into $release" >&2
        git -C "$root" archive "$release_commit" | tar -x -C "$work"
        (root=$work maven --quiet --projects render-vulkan --also-make package dependency:copy-dependencies \
            -Dmaven.test.skip -Dmaven.javadoc.skip -Dmaven.source.skip -DincludeScope=runtime) >"$work/log" 2>&1 ||
            { cat "$work/log" >&2 && fail 2 "the build of release 1.0.0 failed"; }
        cp "$work"/render-vulkan/target/{frontrow-*.jar,dependency}
        # One rename, so that a second launcher never sees half a folder.
        mv -T "$work/render-vulkan/target/dependency" "$release" 2>/dev/null || [ -d "$release" ]
    )
}
