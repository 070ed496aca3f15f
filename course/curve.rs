//! Doubling a point of the curve y^2 = x^3 - 3x + b, in Jacobian coordinates. The method is
//! dbl-2001-b of the Explicit-Formulas Database (Bernstein and Lange 2007), and floats stand in for a field.

pub fn double(x: f64, y: f64, z: f64) -> (f64, f64, f64) {
    let delta = z * z;
    let gamma = y * y;
    let beta = x * gamma;
    let alpha = 3.0 * (x - delta) * (x + delta);
    let new_x = alpha * alpha - 8.0 * beta;
    let sum = y + z;
    let new_z = sum * sum - gamma - delta;
    let new_y = alpha * (4.0 * beta - new_x) - 8.0 * (gamma * gamma);
    (new_x, new_y, new_z)
}
