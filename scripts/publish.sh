#!/usr/bin/env bash
# Builds copies of rookery that need no .NET on the user's machine, each as a folder and an archive in artifacts/.
# Usage: scripts/publish.sh [PLATFORM...]    Default: win-x64 osx-arm64 osx-x64 linux-x64 linux-arm64
set -euo pipefail
cd "$(dirname "$0")/.."

[ $# -gt 0 ] || set -- win-x64 osx-arm64 osx-x64 linux-x64 linux-arm64
for platform in "$@"; do
    if [[ ! $platform =~ ^(win|osx|linux|linux-musl)-(x64|arm64)$ ]]; then
        echo "There is no platform '$platform'. Use one such as win-x64, osx-arm64 or linux-x64." >&2
        exit 2
    fi
done

for platform in "$@"; do
    name=rookery-$platform
    rm -rf "artifacts/$name" "artifacts/$name.zip" "artifacts/$name.tar.gz"
    dotnet publish src/Rookery.Cli -c Release --runtime "$platform" --self-contained --output "artifacts/$name"
    rm -f "artifacts/$name"/{Rookery.Cli,Rookery.Cli.exe,*.pdb,*.xml}
    cp -R LICENSE docs "artifacts/$name"

    if [[ $platform == win-* ]] && command -v zip >/dev/null; then
        archive=$name.zip
        (cd artifacts && zip -qr "$archive" "$name")
    else
        archive=$name.tar.gz
        tar -czf "artifacts/$archive" -C artifacts "$name"
    fi
    echo "Wrote artifacts/$archive"
done
