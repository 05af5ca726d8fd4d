//! Greets the name that an earlier program put into the state.

use std::io::{stdin, Read, Result};

fn main() -> Result<()> {
    let mut request = String::new();
    stdin().read_to_string(&mut request)?;
    // The state comes last, and this name is percent-encoded, so it holds no quote. Anything more needs a JSON library.
    let name = request
        .rsplit_once(r#","state":{"#)
        .and_then(|(_, state)| state.split_once(r#""name":""#))
        .and_then(|(_, rest)| rest.split('"').next())
        .unwrap_or("nobody");
    println!(r#"{{"headers": {{"X-Greeting": "Hello, {name}"}}}}"#);
    Ok(())
}
