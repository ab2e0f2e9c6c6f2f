//! Bresenham's rule, for lengths of up to `u32::MAX`.

/// Tells at which steps along the longer axis a line also steps sideways.
#[derive(Clone, Copy)]
pub struct Slope {
    pub run: u32,
    pub rise: u32,
    /// How far the line may still rise before its next sideways step, in parts of `run`.
    pub credit: u32,
}

impl Slope {
    /// Takes `rise` off the credit, and says whether that made a sideways step.
    pub fn spend(&mut self, rise: u32) -> bool {
        let is_short = self.credit < rise;
        self.credit = self.credit.wrapping_sub(rise);
        if is_short {
            self.credit = self.credit.wrapping_add(self.run);
        }
        is_short
    }

    /// The slope after many steps, and the number of sideways ones among them. It takes leaps that double.
    pub fn after(mut self, mut steps: u32) -> (Self, u32) {
        let mut leap_rise = self.rise;
        let mut leap_sideways = 0u32;
        let mut sideways = 0;
        while steps != 0 {
            if steps & 1 != 0 {
                sideways += leap_sideways + u32::from(self.spend(leap_rise));
            }
            let to_a_whole = self.run - leap_rise;
            let carries = leap_rise >= to_a_whole;
            leap_rise = if carries { leap_rise - to_a_whole } else { 2 * leap_rise };
            leap_sideways = leap_sideways.wrapping_mul(2) + u32::from(carries);
            steps >>= 1;
        }
        (self, sideways)
    }
}
