//! `algorithms`.

use std::fmt::Debug;

use kleene::*;

use super::is;

fn signatures<W: weights::Semiring>() {
    let _: fn(&Automaton<W>, &Budget) -> Result<Option<Vec<Letter>>> = algorithms::ambiguous_word;
    let _: fn(&Automaton<W>, &Budget) -> Result<Option<String>> = algorithms::why_not_unambiguous;
    let _: fn(&Expression<W>, algorithms::Naming, &Budget) -> Result<Automaton<W>> =
        algorithms::broken_derived_term;
    let _: fn(&Expression<W>, algorithms::Naming, &Budget) -> Result<Automaton<W>> =
        algorithms::right_derived_term;
    let _: fn(&Expression<weights::B>, algorithms::Naming, &Budget) -> Result<Automaton<weights::B>> =
        algorithms::brzozowski;
    let _: fn(&Automaton<weights::B>, &Budget) -> Result<Automaton<weights::B>> = algorithms::complement;
    let _: fn(&Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::complete;
    let _: fn(&Automaton<W>, &Budget) -> Result<Option<String>> = algorithms::why_not_complete;
    let _: fn(&Automaton<weights::B>, &Automaton<weights::B>, &Budget) -> Result<Automaton<weights::B>> =
        algorithms::b_composition;
    let _: fn(&Automaton<weights::B>, &Automaton<weights::B>, &Budget) -> Result<Automaton<weights::B>> =
        algorithms::b_composition_r;
    let _: fn(&Automaton<W>, &Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::composition;
    let _: fn(&Automaton<W>, &Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::composition_r;
    let _: fn(&Automaton<W>, &Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::evaluation;
    let _: fn(&Expression<W>, &[Letter], &Budget) -> Result<Expression<W>> = algorithms::derive;
    let _: fn(&Expression<W>, &Budget) -> Result<Expression<W>> = algorithms::differential;
    let _: fn(&Expression<W>, algorithms::Naming, &Budget) -> Result<Automaton<W>> = algorithms::derived_term;
    let _: fn(&Expression<W>, algorithms::Naming, &Budget) -> Result<Automaton<W>> =
        algorithms::standard_derived_term;
    let _: fn(&Automaton<weights::B>, &Budget) -> Result<Automaton<weights::B>> = algorithms::determinize;
    let _: fn(&Automaton<W>, &Budget) -> Result<Option<String>> = algorithms::why_not_deterministic;
    let _: fn(&Automaton<W>, &algorithms::Order, &Budget) -> Result<Expression<W>> =
        algorithms::eliminate_states;
    let _: fn(&Automaton<W>, &Budget) -> Result<Expression<W>> = algorithms::mcnaughton_yamada;
    let _: fn(&Automaton<W>, usize, usize, &Budget) -> Result<Vec<(Vec<Letter>, W)>> = algorithms::enumerate;
    let _: fn(&Automaton<W>, &Budget) -> Result<Option<(Vec<Letter>, W)>> = algorithms::shortest;
    let _: fn(
        &Automaton<weights::B>,
        &Automaton<weights::B>,
        &Budget,
    ) -> Result<Option<algorithms::Separation<weights::B>>> = algorithms::inclusion_counterexample;
    let _: fn(&Automaton<W>, &Automaton<W>, &Budget) -> Result<Option<algorithms::Separation<W>>> =
        algorithms::separating_word;
    let _: fn(&Automaton<W>, &[Letter], &Budget) -> Result<W> = algorithms::eval;
    let _: fn(&Automaton<W>, &[Letter], &Budget) -> Result<W> = algorithms::weight_of;
    let _: fn(&Expression<W>, &Budget) -> Result<Expression<W>> = algorithms::expand;
    let _: fn(&Automaton<weights::B>, &Budget) -> Result<Automaton<weights::B>> = algorithms::factor;
    let _: fn(&Automaton<weights::B>, &Budget) -> Result<Automaton<weights::B>> = algorithms::prefix;
    let _: fn(&Automaton<weights::B>, &Budget) -> Result<Automaton<weights::B>> = algorithms::suffix;
    let _: fn(&Automaton<W>, &Automaton<W>, &Budget) -> Result<Option<Vec<StateId>>> =
        algorithms::isomorphism;
    let _: fn(&Automaton<weights::B>, &Budget) -> Result<Automaton<weights::B>> = algorithms::minimize;
    let _: fn(&Automaton<weights::B>, &Budget) -> Result<Automaton<weights::B>> = algorithms::minimize_moore;
    let _: fn(&Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::normalize;
    let _: fn(&Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::subnormalize;
    let _: fn(&Automaton<W>, &Budget) -> Result<Option<String>> = algorithms::why_not_ltl;
    let _: fn(&Automaton<W>, &Budget) -> Result<Option<String>> = algorithms::why_not_normalized;
    let _: fn(&Automaton<W>, &Budget) -> Result<Option<String>> = algorithms::why_not_subnormalized;
    let _: fn(&Expression<W>, algorithms::Naming, &Budget) -> Result<Automaton<W>> = algorithms::berry_sethi;
    let _: fn(&Automaton<W>, &Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::infiltration;
    let _: fn(&Automaton<W>, &Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::intersection;
    let _: fn(&Automaton<W>, usize, &Budget) -> Result<Automaton<W>> = algorithms::power;
    let _: fn(&Automaton<W>, &Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::product;
    let _: fn(&Automaton<W>, &Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::shuffle;
    let _: fn(&Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::proper;
    let _: fn(&Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::realtime;
    let _: fn(&Automaton<W>, &Budget) -> Result<Option<String>> = algorithms::why_not_proper;
    let _: fn(&Automaton<W>, &Budget) -> Result<Option<String>> = algorithms::why_not_realtime;
    let _: fn(&Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::coquotient;
    let _: fn(&Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::quotient;
    let _: fn(&Automaton<W>, &Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::cauchy_s;
    let _: fn(&Automaton<W>, usize, &Budget) -> Result<Automaton<W>> = algorithms::chain;
    let _: fn(&Automaton<W>, &Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::concatenate;
    let _: fn(&Automaton<W>, &W, &Budget) -> Result<Automaton<W>> = algorithms::left_mult;
    let _: fn(&Automaton<W>, &W, &Budget) -> Result<Automaton<W>> = algorithms::right_mult;
    let _: fn(&Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::star;
    let _: fn(&Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::star_s;
    let _: fn(&Automaton<W>, &Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::sum;
    let _: fn(&Automaton<W>, &Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::sum_s;
    let _: fn(&Automaton<W>, &Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::union;
    let _: fn(&Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::reduce;
    let _: fn(&Expression<W>) -> Result<Expression<W>> = algorithms::cut_words;
    let _: fn(&Expression<W>, &Budget) -> Result<Automaton<W>> = algorithms::standard;
    let _: fn(&Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::standardize;
    let _: fn(&Automaton<W>, &Budget) -> Result<Option<String>> = algorithms::why_not_standard;
    let _: fn(&Automaton<weights::B>, &Budget) -> Result<Automaton<W>> = algorithms::characteristic;
    let _: fn(&Automaton<W>, &Budget) -> Result<Automaton<weights::B>> = algorithms::support;
    let _: fn(&Expression<weights::B>, &Budget) -> Result<Automaton<weights::B>> = algorithms::decode;
    let _: fn(&Automaton<weights::B>, &Budget) -> Result<Expression<weights::B>> = algorithms::encode;
    let _: fn(&Expression<W>, &Budget) -> Result<Automaton<W>> = algorithms::recover;
    let _: fn(&Automaton<W>, &Budget) -> Result<Automaton<weights::B>> = algorithms::domain;
    let _: fn(&Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::first_projection;
    let _: fn(&Automaton<W>, &Budget) -> Result<Automaton<weights::B>> = algorithms::image;
    let _: fn(&Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::inverse;
    let _: fn(&Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::ltl_to_pair;
    let _: fn(&Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::pair_to_fmp;
    let _: fn(&Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::partial_erase;
    let _: fn(&Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::partial_identity;
    let _: fn(&Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::second_projection;
    let _: fn(&Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::to_rw;
    let _: fn(&Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::w_domain;
    let _: fn(&Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::w_image;
    let _: fn(&Expression<W>, &Budget) -> Result<Automaton<W>> = algorithms::thompson;
    let _: fn(&algorithms::FiniteMonoid) -> usize = algorithms::FiniteMonoid::size;
    let _: fn(&algorithms::FiniteMonoid, usize) -> Vec<Letter> = algorithms::FiniteMonoid::representative;
    let _: fn(&algorithms::FiniteMonoid, usize, &[Letter]) -> usize = algorithms::FiniteMonoid::times_word;
    let _: fn(&Automaton<weights::B>, &Budget) -> Result<algorithms::FiniteMonoid> =
        algorithms::syntactic_monoid;
    let _: fn(&Automaton<weights::B>, &Budget) -> Result<algorithms::FiniteMonoid> =
        algorithms::transition_monoid;
    let _: fn(&Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::transpose;
    let _: fn(&Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::accessible;
    let _: fn(&Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::coaccessible;
    let _: fn(&Automaton<W>, &Budget) -> Result<Automaton<W>> = algorithms::trim;
    let _: fn(&Automaton<W>, &Budget) -> Result<Option<String>> = algorithms::why_not_empty;
    let _: fn(&Automaton<W>, &Budget) -> Result<Option<String>> = algorithms::why_not_trim;
    let _: fn(&Automaton<W>, &Budget) -> Result<Option<String>> = algorithms::why_not_useless;
    let _: fn(&Automaton<weights::B>, &Budget) -> Result<Automaton<weights::B>> = algorithms::universal;
}

fn algorithms_naming(this: algorithms::Naming) {
    match this {
        algorithms::Naming::Numbers | algorithms::Naming::Terms => {}
    }
}

implements!(algorithms::Naming: Send, Sync, Clone, Copy, Debug, PartialEq, Eq);

fn algorithms_order(this: algorithms::Order) {
    match this {
        algorithms::Order::Given(a) => is::<Vec<StateId>>(a),
        algorithms::Order::Naive | algorithms::Order::DelgadoMorais | algorithms::Order::Ascending => {}
        _ => {}
    }
}

implements!(algorithms::Order: Send, Sync, Clone, Debug, PartialEq, Eq);

fn algorithms_separation<W>(this: algorithms::Separation<W>) {
    let algorithms::Separation { word, left, right, context, .. } = this;
    let _: (Vec<Letter>, W, W, Context) = (word, left, right, context);
}

implements!(algorithms::Separation<weights::Z>: Send, Sync, Clone, Debug, PartialEq, Eq);
implements!(algorithms::FiniteMonoid: Send, Sync, Clone, Debug);
