//! Results as text and as JSON. `docs/command-line.md` gives the schema.

use congrua::text::Printer;
use congrua::{Alphabet, Node, Pair, Side, WordGraph};
use serde_json::{Value, json};

/// The version of the JSON schema. Fields may be added within a version.
pub const FORMAT: u32 = 1;

/// A JSON object of the given type, with the schema's version and these fields.
pub fn object(type_name: &str, fields: impl IntoIterator<Item = Value>) -> Value {
    let mut object = json!({ "format": FORMAT, "type": type_name });
    for (key, value) in fields.into_iter().filter_map(into_fields).flatten() {
        object[key] = value;
    }
    object
}

fn into_fields(value: Value) -> Option<serde_json::Map<String, Value>> {
    if let Value::Object(fields) = value { Some(fields) } else { None }
}

/// The text of an object without its last brace, so that large fields can be written straight on.
pub fn unclosed(object: &Value) -> String {
    let mut text = object.to_string();
    text.pop();
    text
}

pub fn pair(printer: &Printer, (u, v): &Pair) -> Value {
    json!([printer.word(u), printer.word(v)])
}

/// The fields that give a graph or a word its meaning.
pub fn context(alphabet: &Alphabet, side: Side) -> Value {
    json!({ "kind": alphabet.kind().name(), "side": side.name(), "generators": alphabet.names() })
}

/// Appends `[[0,1],[1,1]]`. Listing spends most of its time here.
pub fn push_graph(line: &mut Vec<u8>, graph: &WordGraph) {
    line.push(b'[');
    for row in graph.rows() {
        line.push(b'[');
        for &target in row {
            push_number(line, target);
        }
        line.truncate(line.len() - usize::from(!row.is_empty()));
        line.extend_from_slice(b"],");
    }
    line.pop();
    line.push(b']');
}

/// Appends a number and a comma.
#[inline]
pub fn push_number(line: &mut Vec<u8>, node: Node) {
    match node {
        ..10 => line.extend_from_slice(&[b'0' + node as u8, b',']),
        _ => {
            line.extend_from_slice(itoa::Buffer::new().format(node).as_bytes());
            line.push(b',');
        }
    }
}
