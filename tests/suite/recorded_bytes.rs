//! The bytes and transfers of every call on every panel, and its time, against a record.
//!
//! It shows that a change of structure is no change of behaviour. After a change that is meant to
//! alter them, run it with `RECORD=1` and read the difference.

use std::{env, fs, path::Path};

use ssd13xx::{panel::*, sim::Fault};

use crate::support::*;

const FIRST_HASH: u32 = 0x811C_9DC5;

/// FNV-1a, which unlike the standard library's hash is the same in every release.
fn hash(hash: u32, text: &str) -> u32 {
    text.bytes().fold(hash, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

/// Sums over every kind of display, each with the call as it is and repeated after a fault.
fn line(kinds: &[Kind], setup: &[Setup], call: Call) -> String {
    let mut bytes = 0;
    let mut milliseconds = 0;
    let mut all_sent = FIRST_HASH;
    for (&kind, fails) in kinds.iter().flat_map(|kind| [(kind, false), (kind, true)]) {
        let mut rig = Rig::new(kind, Bus::I2c).after(setup);
        rig.module.take_traffic();
        let started = rig.module.elapsed();
        if fails {
            rig.module.inject(Fault::Bus { after_bytes: 3 });
            let _ = rig.call(call);
            rig.module.heal();
        }
        rig.ok(call);
        let traffic = rig.module.take_traffic();
        bytes += traffic.bytes;
        milliseconds += (rig.module.elapsed() - started - traffic.time).as_millis();
        all_sent = hash(all_sent, &format!("{traffic:?} {}", rig.module.take_trace()));
    }
    let steps = Vec::from_iter(setup.iter().map(Setup::to_string)).join(", ");
    format!("{call:?} after {steps}: {bytes} bytes, {milliseconds} ms of waits, hash {all_sent:08x}")
}

fn record<P: Subject>(kinds: &[Kind]) -> Vec<String> {
    let panel = std::any::type_name::<P>().rsplit(':').next().unwrap();
    cases::<P>().iter().map(|(setup, call)| format!("{panel}: {}", line(kinds, setup, *call))).collect()
}

#[test]
fn every_call_sends_the_recorded_bytes() {
    macro_rules! records {
        ($($module:ident)*; $($small:ident)*) => {[
            $(record::<$module>(&[Kind::all_pins::<$module>(), Kind::async_all_pins::<$module>()]),)*
            $(record::<$small>(&Kind::all::<$small>()),)*
        ]};
    }
    let now = records!(
        Sh1106_128x64 Ssd1305_128x32 Ssd1305_128x64 Ssd1306_64x32 Ssd1306_64x48 Ssd1306_72x40 Ssd1306_96x16
        Ssd1306_128x32 Ssd1306_128x64 Ssd1309_128x64 Ssd1309_128x64_242 Ssd1315_128x64 Ssd1327_96x96
        Ssd1327_128x96 Ssd1327_128x128 Sh1107_64x128 Sh1107_128x128 Ssd1327_128x128_Zjy;
        Small1305 Small1306 Small1306B Small1309 Small1315 Small1327 Small1106 Small1107 Gpio1309 Gpio1327
    )
    .concat();
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/suite/recorded_bytes.txt");
    if env::var_os("RECORD").is_some() {
        fs::write(&path, now.join("\n") + "\n").unwrap();
    }
    let recorded = fs::read_to_string(path).unwrap();
    assert_eq!(now.len(), recorded.lines().count());
    now.iter().zip(recorded.lines()).for_each(|(now, recorded)| assert_eq!(now, recorded));
}
