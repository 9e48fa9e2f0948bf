"""What a lecturer would call each mistake. A finding that has no name here is named by its kind."""

from grader.records import Finding

_NAMED = {
    # Any kind
    "Left blank": "blank",
    "An answer with no working": "answer-only",
    "Set up, but not begun": "no-progress no-tableaux no-iterations no-nodes",
    "Working for a different problem": "different-problem",
    "Another method than the one asked for": "other-method solved-afresh dual-not-solved",
    "Stopped too soon": "stopped-early not-finished unfinished",
    "Steps skipped": "skipped-tableau steps-skipped",
    "Decimals where fractions were asked for": "fractions-required decimals-used",
    "A number miscopied from the question": "miscopied line-miscopied cost-miscopied",
    # Multiple choice
    "A wrong option": "wrong-option",
    "A right option left out": "option-missed",
    "Several options where one was asked for": "several-options",
    # Tableaux
    "Wrong signs in the objective row": "objective-sign m-sign",
    "Objective row not cleared of basic variables": "m-not-priced-out not-priced-out",
    "A slack and a surplus confused": "surplus-as-slack surplus-added slack-subtracted",
    "Pivot row not divided by the pivot": "pivot-row-unscaled",
    "Pivot row added instead of subtracted": "rows-added",
    "Wrong multiple of the pivot row": "wrong-multiple",
    "Part of the tableau not updated": "objective-not-updated row-not-updated rhs-not-updated",
    "A tableau that does not follow from the last": "does-not-follow",
    "An entering variable that does not improve": "entering-not-improving",
    "Pivoting on past the optimum": "past-optimum",
    "Ratios taken upside down": "ratio-inverted",
    "A zero ratio passed over": "ratio-zero-skipped",
    "A negative entry used in the ratio test": "ratio-negative",
    "Leaving row without the least ratio": "ratio-not-least ratio-largest",
    "Wrong leaving row in the dual simplex method": "dual-leaving-not-negative",
    "Wrong ratio test in the dual simplex method": (
        "dual-pivot-not-negative dual-ratio-largest dual-ratio-not-least"
    ),
    "The question's pivoting rule not followed": "rule-not-followed",
    "A positive artificial variable overlooked": "artificial-ignored",
    "A non-basic variable given a value": "non-basic-nonzero",
    "The objective's sign not changed back": "z-sign-not-restored",
    "A row's label not changed after a pivot": "row-label",
    "A row only partly multiplied by -1": "rhs-not-negated term-not-negated relation-not-turned",
    "The cost not subtracted from zj": "cost-not-subtracted",
    "The inverse updated wrongly": "inverse-not-updated eta-on-the-right eta-sign eta-pivot",
    # Models, forms and graphs
    "A condition of the story left out": "condition-missed",
    "A condition of the story modelled wrongly": (
        "constraint-wrong constraint-number constraint-relation constraint-invented"
    ),
    "A free variable not split properly": "free-not-split split-as-sum",
    "A line plotted wrongly": (
        "intercept-wrong intercept-sign intercepts-swapped coefficients-as-intercepts"
    ),
    "A crossing outside the region taken for a corner": "corner-infeasible",
    "The best corner rounded to whole numbers": "rounded-corner",
    "A further optimum missed": "other-optimum-missing",
    "A slack or a surplus misplaced": (
        "slack-missing inequality-left slack-in-equation slack-shared"
    ),
    "The objective's coefficients exchanged": "costs-swapped",
    "The wrong region shaded": (
        "equation-as-inequality constraint-ignored sign-assumed region-misread"
    ),
    "An unbounded problem overlooked": "unbounded-missed",
    # Duality and sensitivity
    "The dual not transposed": "primal-copied not-transposed costs-not-exchanged",
    "The dual's maximum or minimum not exchanged": "sense-kept",
    "A dual constraint with the wrong relation": (
        "free-needs-equation equation-needs-free non-positive-not-reversed relation-reversed"
    ),
    "A dual variable with the wrong sign": (
        "equation-gives-free inequality-needs-sign wrong-way-row sign-reversed"
    ),
    "Complementary slackness misapplied": "zero-for-tight slack-not-zero tight-for-zero",
    "Rows and columns of the inverse confused": "inverse-transposed inverse-row-used",
    "New data not multiplied by the inverse": "rhs-not-transformed column-not-transformed",
    "The allowed change given as the range": "change-for-range",
    "Not the tightest limit": "limit-not-tightest critical-not-first",
    "A changed tableau not brought up to date": (
        "change-only value-not-updated old-basic-costs basis-not-restored"
    ),
    # Transportation and assignment
    "Wrong amount moved round the loop": "theta theta-largest theta-from-gaining theta-stated",
    "A wrong loop": "loop loop-not-closed",
    "Degeneracy mishandled": "epsilon-missing epsilon-closes-loop",
    "Wrong values of u and v": "potential potentials-from-amounts",
    "Wrong penalties in Vogel's method": "penalty penalty-range penalty-stale",
    "The wrong cell filled next": "wrong-cell penalty-smallest not-cheapest-in-line",
    "Maximum and minimum confused": (
        "profit-minimised cost-maximised wrong-direction recurrence-sense"
    ),
    "No dummy row or column": "no-dummy",
    "Zeros covered wrongly": "cover-not-minimal zero-uncovered",
    "The covered table adjusted wrongly": (
        "crossings-not-raised crossings-lowered covered-raised not-smallest"
    ),
    "The total read from an altered table": "total-from-reduced total-of-losses",
    "Less sent than a cell can take": "not-the-most",
    "Unit costs added without their amounts": "total-unweighted",
    "A forbidden cell used": "forbidden-used forbidden-ignored",
    # Integer and dynamic programming
    "Fractional parts taken wrongly in a cut": "negative-fraction whole-parts-kept cut-reversed",
    "A cut from the wrong row": "source-continuous source-whole source-rule",
    "Earlier branches' bounds forgotten": "bounds-forgotten",
    "A subproblem not solved again": "not-resolved",
    "A node closed too soon": "closed-fractional closed-promising closed-without-incumbent",
    "Not the best decision at a stage": "not-best wrong-decision",
    "A wrong branch": "branch-continuous branch-whole branch-bounds",
    "The other stages' value left out": "future-ignored",
    "The state passed on wrongly": "state-not-reduced weight-ignored recurrence-state",
    "The relaxation's optimum rounded": "rounded-answer",
    "A decision that the state does not allow": "impossible-decision limit-ignored",
    # Nonlinear programming
    "A stationary point classified wrongly": (
        "nature-wrong nature-reversed bordered-sign-rule saddle-missed maximum-as-saddle"
    ),
    "A solution of the equations missed": "point-missing root-missed",
    "A wrong derivative": "derivative hessian-entry hessian-wrong square-not-doubled",
    "A case kept that breaks the conditions": "infeasible-kept multiplier-sign-kept",
    "No sound reason for a global optimum": "local-as-global reason-wrong reasons-listed",
    "Restricted entry not observed": "entry-not-restricted",
    "Examples offered as a proof": "example-is-no-proof one-point-only",
    "The signs of the minors misread": "negative-pattern shape-reversed leading-minors-only",
    "A step too long in Beale's method": "past-zero-derivative past-bound",
}
_BY_CODE = {code: name for name, codes in _NAMED.items() for code in codes.split()}
_BY_KIND: dict[tuple[str, str | None], str] = {
    ("slip", "setup"): "A slip in setting up",
    ("slip", "conclusion"): "A slip in the conclusion",
    ("slip", None): "A slip in the arithmetic",
    ("choice", "setup"): "Set up wrongly",
    ("choice", None): "A step that the method does not allow",
    ("conclusion", None): "A wrong conclusion",
    ("missing", "setup"): "Setting up left out",
    ("missing", "conclusion"): "The conclusion left out, or incomplete",
    ("missing", None): "Working left out",
}


def mistake_name(finding: Finding) -> str:
    by_kind = _BY_KIND.get((finding.kind, finding.part)) or _BY_KIND.get((finding.kind, None))
    return _BY_CODE.get(finding.code) or by_kind or "Another mistake"
