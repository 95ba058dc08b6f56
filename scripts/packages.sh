# Unpacks Debian or Ubuntu packages into the user's cache. It needs no root and leaves the system as it is.
# Sourced by the launcher and the other scripts.

cache=${XDG_CACHE_HOME:-$HOME/.cache}/frontrow

# The machine's own distribution and release, such as "debian bookworm".
distribution() {
    (. /etc/os-release && echo "$ID ${VERSION_CODENAME:-}") 2>/dev/null
}

# backports_source RELEASE: a source line for the release's backports, on the mirror that the machine already uses.
backports_source() {
    local mirror
    mirror=$(apt-get update --print-uris | sed -n "s|^'\(.*\)/dists/$1/InRelease'.*|\1|p" | sed -n 1p)
    [ -n "$mirror" ] || return 1
    echo "deb $mirror $1 main"
    echo "deb $mirror $1-backports main"
}

# download WORK SUITE PACKAGE...: the packages, and what the machine lacks for them, into WORK/archives.
download() {
    local work=$1 suite=$2
    shift 2
    local options=(-q -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work" -o Debug::NoLocking=true
        -o "APT::Sandbox::User=$(id -un)" -o Acquire::Retries=3 -o Acquire::Languages=none)
    mkdir -p "$work/lists/partial" "$work/archives/partial" "$work/none"
    if [ "$suite" = newest ] && [ "$(distribution)" = "debian bookworm" ]; then
        backports_source bookworm >"$work/sources.list" || return 1
        options+=(-o "Dir::Etc::SourceList=$work/sources.list" -o "Dir::Etc::SourceParts=$work/none")
        set -- -t bookworm-backports "$@"
    fi
    # A third party's source may be out of reach; the download says whether that mattered.
    apt-get "${options[@]}" update || true
    apt-get "${options[@]}" install --yes --download-only --reinstall --no-install-recommends "$@"
}

# unpack NAME SUITE PACKAGE...: fills $cache/NAME once. SUITE is "newest", or "own" for the release's own version.
unpack() {
    local tree=$cache/$1 suite=$2 work archive
    shift 2
    [ ! -d "$tree" ] || return 0
    command -v apt-get >/dev/null && mkdir -p "$cache" && work=$(mktemp -d "$cache/work.XXXXXX") || return 1
    echo "frontrow: unpacking $* into $tree" >&2
    if download "$work" "$suite" "$@" >"$work/log" 2>&1; then
        for archive in "$work"/archives/*.deb; do
            dpkg -x "$archive" "$work/tree" || { rm -rf "$work" && return 1; }
        done
        prepare "$work/tree"
        # One rename, so that a second launcher never sees half a tree.
        mv -T "$work/tree" "$tree" 2>/dev/null || true
    else
        tail -n 5 "$work/log" >&2
    fi
    rm -rf "$work"
    [ -d "$tree" ]
}

# prepare TREE: takes out the absolute paths that would lead back to the system's own files.
prepare() {
    local manifest
    for manifest in "$1"/usr/share/vulkan/*/*.json; do
        [ ! -f "$manifest" ] || sed -i 's|\("library_path" *: *"\)/[^"]*/|\1|' "$manifest"
    done
    # Xvfb has the folder of xkbcomp compiled in. With that string emptied, it searches PATH.
    [ ! -f "$1/usr/bin/Xvfb" ] || LC_ALL=C sed -i 's|\x00/usr/bin\x00|\x00\x00usr/bin\x00|' "$1/usr/bin/Xvfb"
}

# use_libraries NAME: some packages still install under /lib, so both trees are needed.
use_libraries() {
    local folder
    for folder in "$cache/$1"/{usr/,}lib/*-linux-gnu*; do
        [ ! -d "$folder" ] || export LD_LIBRARY_PATH=$folder${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
    done
}
