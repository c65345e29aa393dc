# Settings for openapi-python-client.
project_name_override: interleaverd-client
package_name_override: interleaverd_client
# Plain values, such as direction="deinterleave", which a type checker still checks.
literal_enums: true
use_path_prefixes_for_title_model_names: false
docstrings_on_attributes: true
# Without this, plots and archives are left out as unknown media types.
content_type_overrides:
  image/svg+xml: application/octet-stream
  application/zip: application/octet-stream
