type: object
description: Why a request failed.
required: [title]
properties:
  title: { type: string }
  detail: { type: string }
