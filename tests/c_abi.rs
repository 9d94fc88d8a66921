//! The C ABI, from C: the header, the exported symbols, and the programs in `tests/c`.

use std::path::Path;

/// Set `CONGRUA_WRITE_HEADER` to write the header instead, as `make header` does.
#[test]
fn the_header_is_what_cbindgen_makes() {
    let config = cbindgen::Config::from_file("src/ffi/cbindgen.toml").unwrap();
    let builder = cbindgen::Builder::new().with_config(config).with_src("src/ffi/mod.rs");
    let mut made = Vec::new();
    builder.generate().unwrap().write(&mut made);
    let header = Path::new("include/congrua.h");
    if std::env::var_os("CONGRUA_WRITE_HEADER").is_some() {
        std::fs::write(header, &made).unwrap();
    }
    assert!(std::fs::read(header).unwrap() == made, "the header is stale: run `make header`");
}
