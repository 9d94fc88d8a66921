//! The Rust program in `examples/`.

#[path = "../../examples/subgroups.rs"]
mod subgroups;

#[test]
fn the_table_of_subgroups_is_right() {
    subgroups::main().unwrap();
    // S_3 has three conjugate subgroups of index 3, and a normal one of each other index.
    let rows = "1\t1\t1\t1\n2\t1\t1\t1\n3\t3\t1\t0\n4\t0\t0\t0\n5\t0\t0\t0\n6\t1\t1\t1\n7\t0\t0\t0";
    assert_eq!(subgroups::table("group <a, b | a^2, b^3, (ab)^2>", 7).unwrap(), rows);
}
