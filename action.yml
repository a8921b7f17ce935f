name: Kleene check
description: Check rational expressions and automata, and decide their assertions
branding:
  icon: check-circle
  color: blue

inputs:
  paths:
    description: Files, folders or patterns, one on each line. If empty, kleene is only put on PATH
    default: .
  deny-warnings:
    description: Fail on warnings too
    default: "false"
  check-format:
    description: Fail if kleene fmt would change a file
    default: "false"
  version:
    description: The release to download. By default, the version of the action
    default: ""

runs:
  using: composite
  steps:
    - shell: bash
      run: bash "$GITHUB_ACTION_PATH/scripts/action.sh"
      env:
        GH_TOKEN: ${{ github.token }}
        INPUT_REPOSITORY: ${{ github.action_repository || github.repository }}
        INPUT_VERSION: ${{ inputs.version }}
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_DENY_WARNINGS: ${{ inputs.deny-warnings }}
        INPUT_CHECK_FORMAT: ${{ inputs.check-format }}
