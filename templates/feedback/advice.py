"""For each sort of mistake that the class report names, the rule or check that avoids it."""

ADVICE = {
    # Any kind
    "Left blank": "Write down the start even if you cannot finish: setting up earns marks.",
    "An answer with no working": "Show every step. Most of the marks are for the steps.",
    "Set up, but not begun": "Go on to the first step. Each step earns marks, even after a slip.",
    "Another method than the one asked for": (
        "Use the method that the question names, even where another gives the same answer."
    ),
    "Stopped too soon": "Before you stop, apply the test for optimality to your last step.",
    "Steps skipped": "Write out every step. One that is not shown cannot earn its marks.",
    "Decimals where fractions were asked for": "Keep exact fractions from start to finish.",
    "A number miscopied from the question": (
        "Check your first table or model against the question before you go on."
    ),
    "Set up wrongly": "Check your start against the question before you go on.",
    "A step that the method does not allow": "Before each step, make sure that a rule allows it.",
    "A slip in setting up": "Check your start against the question before you go on.",
    "A slip in the arithmetic": (
        "Check each step as you go, and put your answer back into the question to test it."
    ),
    "A slip in the conclusion": "Check each value in your answer against your last step.",
    "A wrong conclusion": "Read the answer from your last step, and check it in the question.",
    "Setting up left out": "Show how you start. Setting up has marks of its own.",
    "The conclusion left out, or incomplete": (
        "End with a line that gives everything that the question asks for."
    ),
    "Working left out": "Write out every step. One that is not shown cannot earn its marks.",
    # Multiple choice
    "A right option left out": "Where several options may be right, judge each one by itself.",
    "Several options where one was asked for": "Give just one letter when one is asked for.",
    # Tableaux
    "Wrong signs in the objective row": (
        "Check that the column your first tableau brings in would really improve the objective."
    ),
    "Objective row not cleared of basic variables": (
        "Every basic variable needs a zero in the objective row before you choose a pivot."
    ),
    "A slack and a surplus confused": "Add a slack to a ≤ row. Subtract a surplus from a ≥ row.",
    "Pivot row not divided by the pivot": (
        "Divide the whole pivot row by the pivot first, so that the pivot becomes 1."
    ),
    "Pivot row added instead of subtracted": (
        "From each other row, subtract its entry in the pivot column times the new pivot row."
    ),
    "Wrong multiple of the pivot row": (
        "The multiple for a row is that row's entry in the pivot column, which must become 0."
    ),
    "Part of the tableau not updated": (
        "A pivot works on every row and column, the objective row and the right sides too."
    ),
    "A tableau that does not follow from the last": (
        "Make each tableau from the one before it, by one pivot."
    ),
    "An entering variable that does not improve": (
        "Bring in only a variable whose entry in the objective row shows an improvement."
    ),
    "Pivoting on past the optimum": "Stop as soon as no column improves the objective.",
    "Ratios taken upside down": "A ratio is the right side divided by the pivot column's entry.",
    "A zero ratio passed over": "A ratio of zero counts, if the pivot column's entry is positive.",
    "A negative entry used in the ratio test": (
        "Only rows with a positive entry in the pivot column take part in the ratio test."
    ),
    "Leaving row without the least ratio": (
        "The row with the least ratio leaves. Any other choice makes a right side negative."
    ),
    "Wrong leaving row in the dual simplex method": "A row with a negative right side leaves.",
    "Wrong ratio test in the dual simplex method": (
        "Among the negative entries of the leaving row, pivot where the ratio is least in size."
    ),
    "The question's pivoting rule not followed": "Where the question sets a rule, keep to it.",
    "A positive artificial variable overlooked": (
        "If an artificial variable is still positive at the end, the problem is infeasible."
    ),
    "A non-basic variable given a value": "A variable that is not in the last basis is zero.",
    "The objective's sign not changed back": (
        "If you negated the objective at the start, negate its value again at the end."
    ),
    "A row's label not changed after a pivot": (
        "The entering variable takes over the label of the row that leaves."
    ),
    "A row only partly multiplied by -1": (
        "Multiplying a row by −1 changes every term and the right side, and turns an inequality."
    ),
    "The cost not subtracted from zj": (
        "A reduced cost compares zj with the column's own cost. Subtract one from the other."
    ),
    "The inverse updated wrongly": (
        "After each pivot, check that your new inverse times the new basis is the identity."
    ),
    # Models, forms and graphs
    "A condition of the story left out": "Tick off each sentence of the story against your model.",
    "A condition of the story modelled wrongly": (
        "Read each constraint back in words, with its units, and compare it with the story."
    ),
    "A free variable not split properly": (
        "A free variable is the difference of two non-negative ones, wherever it appears."
    ),
    "A line plotted wrongly": "Put both of your points back into the line's equation.",
    "A crossing outside the region taken for a corner": (
        "A crossing is a corner only if it meets every constraint."
    ),
    "The best corner rounded to whole numbers": (
        "Rounding need not give the best whole point. Move the objective line until it meets one."
    ),
    "A further optimum missed": "When there is a tie at the optimum, look for a second one.",
    "A slack or a surplus misplaced": (
        "Each inequality needs a slack or surplus of its own, and an equation needs none."
    ),
    "The objective's coefficients exchanged": (
        "Write the objective above your table, and match each coefficient to its variable."
    ),
    "The wrong region shaded": "Test one point of your region in every constraint, the signs too.",
    "An unbounded problem overlooked": (
        "If the region is open, see whether the objective improves along its open edges."
    ),
    # Duality and sensitivity
    "The dual not transposed": (
        "Each column of the primal is a row of the dual, and costs and right sides change places."
    ),
    "The dual's maximum or minimum not exchanged": (
        "The dual of a maximum is a minimum, and the dual of a minimum is a maximum."
    ),
    "A dual constraint with the wrong relation": (
        "A primal variable's sign decides its dual constraint: a free one gives an equation."
    ),
    "A dual variable with the wrong sign": (
        "Each primal relation decides its dual variable's sign: an equation gives a free one."
    ),
    "Complementary slackness misapplied": (
        "A slack constraint has a zero multiplier, and a non-zero variable has a tight constraint. "
        "Neither rule holds in reverse."
    ),
    "Rows and columns of the inverse confused": (
        "Multiply each row of the inverse into the column of data. Check on a column that you know."
    ),
    "New data not multiplied by the inverse": (
        "New data must be multiplied by the inverse of the basis before they enter the tableau."
    ),
    "The allowed change given as the range": "Add the present value to both limits on the change.",
    "Not the tightest limit": "Every condition must hold, so take the nearest limit each way.",
    "A changed tableau not brought up to date": (
        "After a change, renew all that depends on it, and check that the basis has unit columns."
    ),
    # Transportation and assignment
    "Wrong amount moved round the loop": "Move the least of the amounts in the − cells.",
    "A wrong loop": "A loop turns only at occupied cells, with + and − by turns.",
    "Degeneracy mishandled": "Keep m + n − 1 occupied cells, with an ε where it closes no loop.",
    "Wrong values of u and v": "Check that u + v equals the cost in every occupied cell.",
    "Wrong penalties in Vogel's method": (
        "A penalty is the gap between the two best cells left in a line. Renew them each round."
    ),
    "The wrong cell filled next": "In each round, apply the rule afresh to the cells left.",
    "Maximum and minimum confused": "Before you start, note whether more or less is better.",
    "No dummy row or column": "Balance the table with a dummy before you start.",
    "Zeros covered wrongly": "Cover every zero, with as few lines as you can.",
    "The covered table adjusted wrongly": (
        "Subtract the least uncovered entry from all uncovered ones, and add it where lines cross."
    ),
    "The total read from an altered table": "Work out the total from the question's own table.",
    "Less sent than a cell can take": "Send the smaller of what the row and the column have left.",
    "Unit costs added without their amounts": (
        "The total is the sum of each amount times its unit cost."
    ),
    "A forbidden cell used": "Give a forbidden cell the cost M before you start.",
    # Integer and dynamic programming
    "Fractional parts taken wrongly in a cut": (
        "A fractional part is never negative: that of −1/4 is 3/4. A cut must remove your point."
    ),
    "A cut from the wrong row": "Cut from the row of a variable that must be whole and is not.",
    "Earlier branches' bounds forgotten": "A node keeps every bound above it in the tree.",
    "A subproblem not solved again": "After adding a bound, solve again: other variables may move.",
    "A node closed too soon": (
        "Close a node only if it is infeasible, is whole, or cannot beat your best whole solution."
    ),
    "Not the best decision at a stage": "For each state, compare the totals of all its decisions.",
    "A wrong branch": (
        "Branch on a variable that must be whole and is not, to the whole numbers on either side."
    ),
    "The other stages' value left out": (
        "Combine each decision's own return with the best value of the state that it leads to."
    ),
    "The state passed on wrongly": "The other stages have only what this decision leaves them.",
    "The relaxation's optimum rounded": (
        "Rounding need not give the best whole point, or even a feasible one."
    ),
    "A decision that the state does not allow": (
        "At each stage, first find which decisions every constraint allows."
    ),
    # Nonlinear programming
    "A stationary point classified wrongly": (
        "Write down the pattern of signs that each sort of point needs, and then compare yours."
    ),
    "A solution of the equations missed": (
        "Keep both signs of a square root, and never divide by something that may be zero."
    ),
    "A wrong derivative": "Differentiate one term at a time, holding the other variables fixed.",
    "A case kept that breaks the conditions": (
        "Check each case against every constraint and every multiplier's sign."
    ),
    "No sound reason for a global optimum": (
        "The conditions alone do not prove a global optimum. Show the convexity that does."
    ),
    "Restricted entry not observed": "A variable may not be basic together with its partner.",
    "Examples offered as a proof": "One example can refute a claim, but none can prove it.",
    "The signs of the minors misread": (
        "Leading minors are all positive for positive definite, and alternate from a negative one "
        "for negative definite. If one is zero, test every principal minor."
    ),
    "A step too long in Beale's method": (
        "Stop at whichever comes first: a basic variable reaching zero, or the derivative doing so."
    ),
}
