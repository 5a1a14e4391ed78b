//! The worth of one switch, from runs in which the others vary too.

pub struct Run {
    pub off: Vec<&'static str>,
    pub seconds: f64,
}

/// The mean of two or more values, and the variance of that mean.
fn mean(values: &[f64]) -> (f64, f64) {
    let count = values.len() as f64;
    let mean = values.iter().sum::<f64>() / count;
    let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
    (mean, squares / (count - 1.0) / count)
}

/// The time with a switch off over the time with it on, and the standard error of that ratio.
/// Times are geometric means, and each instance counts the same.
pub fn effect(name: &str, instances: &[Vec<Run>]) -> (f64, f64) {
    let (mut difference, mut variance) = (0.0, 0.0);
    for runs in instances {
        let [off, on] = [true, false].map(|is_off| {
            let chosen = runs.iter().filter(|run| run.off.contains(&name) == is_off);
            mean(&chosen.map(|run| run.seconds.ln()).collect::<Vec<_>>())
        });
        difference += off.0 - on.0;
        variance += off.1 + on.1;
    }
    let count = instances.len() as f64;
    let ratio = (difference / count).exp();
    (ratio, ratio * variance.sqrt() / count)
}

#[test]
fn a_switch_is_credited_with_its_own_effect_only() {
    let runs = |base: f64| {
        [(vec![], 1.0), (vec!["a"], 3.0), (vec!["b"], 1.0), (vec!["a", "b"], 3.0)]
            .map(|(off, factor)| Run { off, seconds: base * factor })
            .into()
    };
    let shown = |name| {
        let (ratio, error) = effect(name, &[runs(0.1), runs(5.0)]);
        format!("{ratio:.2} {error:.2}")
    };
    assert_eq!([shown("a"), shown("b")], ["3.00 0.00", "1.00 0.55"]);
}
