#!/usr/bin/env bash
# Fuzzes each named target, or all, for SECONDS_EACH seconds (600 unless set). Needs cargo-fuzz.
set -euo pipefail
cd "$(dirname "$0")"
targets=("$@")
[ $# -gt 0 ] || targets=(rat xml att jflap dot daut mata format edit)

for target in "${targets[@]}"; do
  mkdir -p "corpus/$target"
  case $target in
    att | jflap | dot | daut | mata) seeds=("seeds/$target") ;;
    rat | xml) seeds=("seeds/$target" ../examples) ;;
    *) seeds=(seeds/rat seeds/xml) ;;
  esac
  if [ "$target" = edit ]; then
    for seed in seeds/rat/* seeds/xml/*; do
      { cat "$seed" && printf '\377\100\001\000<\377\040\000\002a\377\200\001\001"'; } >"corpus/edit/${seed##*/}"
    done
  fi
  # The project forbids unsafe code, so no sanitizer is needed and stable Rust is enough.
  # With so many coverage points, the entropic schedule costs more than the targets do.
  cargo fuzz run --sanitizer none --codegen-units 16 "$target" "corpus/$target" "${seeds[@]}" -- \
    -max_total_time="${SECONDS_EACH:-600}" -timeout=10 -entropic=0 -max_len=2048 -dict=words.dict -print_final_stats=1
done
