# What runs inside, or in place of, the user's program.
