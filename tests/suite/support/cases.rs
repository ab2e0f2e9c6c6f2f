//! Every call, in every state that changes what it does.

use super::{
    Call,
    Setup::{self, *},
    Subject,
};

/// Each call, with the steps that lead up to it.
pub fn cases<P: Subject>() -> Vec<(Vec<Setup>, Call)> {
    let lit = |more: &[Setup]| [&[Noise(1), Do(Call::Init)], more].concat();
    let mut cases = vec![
        (vec![Noise(1)], Call::Init),
        (lit(&[Noise(2)]), Call::Init),
        (lit(&[Do(Call::PowerDown)]), Call::Init),
        (lit(&[Noise(2)]), Call::Flush),
        (lit(&[Noise(2)]), Call::FlushSome(20)),
        (lit(&[]), Call::Refresh),
        (lit(&[]), Call::Sleep),
        (lit(&[Do(Call::Sleep), Noise(2)]), Call::Wake),
        (lit(&[]), Call::PowerDown),
        (lit(&[Do(Call::Sleep)]), Call::PowerDown),
        (lit(&[Restart]), Call::TakeOver),
        (lit(&[Restart, Do(Call::TakeOver), Noise(2)]), Call::Flush),
        (lit(&[Do(Call::On(false))]), Call::On(true)),
    ];
    cases.extend(Call::SETTERS.iter().chain(P::SPECIAL).map(|&call| (lit(&[]), call)));
    if P::SPECIAL.contains(&Call::StartScroll) {
        cases.push((lit(&[Do(Call::StartScroll), Do(Call::Sleep)]), Call::Wake));
    }
    for &special in P::SPECIAL {
        let then: &[Call] = match special {
            Call::StartScroll => &[Call::StartScroll, Call::StopScroll, Call::Contrast(3), Call::Init],
            Call::Lock(_) => &[Call::Flush, Call::Lock(false), Call::Sleep, Call::PowerDown],
            Call::DeepSleep => &[Call::Wake, Call::PowerDown],
            _ => &[],
        };
        // The repair sends the whole picture, so a setter would show drawing that was never flushed.
        let seed = |call| if matches!(call, Call::Contrast(_) | Call::Lock(_)) { 1 } else { 2 };
        cases.extend(then.iter().map(|&call| (lit(&[Do(special), Noise(seed(call))]), call)));
    }
    cases
}
