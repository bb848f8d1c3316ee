type: string
description: When to sow.
enum: [spring, summer, autumn]
