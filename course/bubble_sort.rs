//! Bubble sort: each pass carries the largest remaining key to the end.

pub fn bubble_sort(a: &mut [i32]) {
    for end in (1..a.len()).rev() {
        for i in 0..end {
            if a[i] > a[i + 1] {
                a.swap(i, i + 1);
            }
        }
    }
}
